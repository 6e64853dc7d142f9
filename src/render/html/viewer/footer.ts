import { formatNumber } from "../../scene/scales.ts";
import type { Actions } from "./actions.ts";
import { byId } from "./dom.ts";
import type { Store } from "./state.ts";

/** The counts, and the buttons beside them. */
export function enableFooter(store: Store, actions: Actions): void {
  const { graph: { ids }, data, isDrawn } = store.network;
  const allEdges = isDrawn.reduce((sum, one) => sum + one, 0);
  byId("zoom-in").onclick = actions.zoomIn;
  byId("zoom-out").onclick = actions.zoomOut;
  byId("fit").onclick = actions.fit;
  byId("show-all").onclick = actions.showAll;
  byId("release-all").onclick = actions.releaseAll;
  byId("turning").hidden = data.dimensions !== 3;
  store.watch(["shown", "pins"], ({ shown: { vertices, edgeCount }, pins }) => {
    byId("counts").textContent = [
      count(vertices.length, ids.length, "vertex", "vertices"),
      count(edgeCount, allEdges, "edge", "edges"),
      ...pins.size > 0 ? [`${formatNumber(pins.size)} pinned`] : [],
    ].join(", ");
    byId("show-all").hidden = vertices.length === ids.length &&
      edgeCount === allEdges;
    byId("release-all").hidden = pins.size === 0;
  });
}

function count(shown: number, all: number, one: string, many: string): string {
  const share = shown < all ? `${formatNumber(shown)} of ` : "";
  return `${share}${formatNumber(all)} ${all === 1 ? one : many}`;
}
