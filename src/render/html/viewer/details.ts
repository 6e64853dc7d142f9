import { isMissing } from "../../../graph/values.ts";
import { formatNumber } from "../../scene/scales.ts";
import type { Actions } from "./actions.ts";
import { button, byId, element, swatch } from "./dom.ts";
import type { Network } from "./network.ts";
import type { State, Store } from "./state.ts";

const MAX_NEIGHBOURS_LISTED = 100;

/** The card about the selected vertex, or else about the one under the pointer. */
export function enableDetails(store: Store, actions: Actions): void {
  const { network } = store;
  const card = byId("details");
  let described: number | undefined;

  function update(state: State): void {
    const vertex = state.selected ?? state.hovered;
    const isSelected = state.selected !== undefined;
    card.hidden = vertex === undefined || state.dragged !== undefined;
    card.classList.toggle("selected", isSelected);
    if (vertex === undefined) return;
    const name = (other: number) => [swatch(state.colors.vertices[other]), network.label(other)];
    const neighbours = network.neighbours(vertex);
    const listed = Array.from(neighbours.subarray(0, isSelected ? MAX_NEIGHBOURS_LISTED : 0));
    const unlisted = isSelected ? neighbours.length - listed.length : 0;
    // The buttons are replaced, and the keyboard must keep its place among them.
    const focused = [...card.querySelectorAll("button")].findIndex((b) => b.matches(":focus"));
    card.replaceChildren(
      element("h1", {}, ...name(vertex)),
      isSelected ? controls(vertex, state, actions) : "",
      element("dl", {}, ...attributeRows(network, vertex)),
      element(
        "h2",
        {},
        `${formatNumber(neighbours.length)} neighbour${neighbours.length === 1 ? "" : "s"}`,
      ),
      element(
        "div",
        { className: "list" },
        ...listed.map((other) => button(() => actions.visit(other), ...name(other))),
      ),
      unlisted > 0 ? element("h2", {}, `and ${formatNumber(unlisted)} more`) : "",
    );
    if (vertex !== described) card.scrollTop = 0;
    card.querySelectorAll("button")[focused]?.focus();
    described = vertex;
  }

  store.watch(["selected", "dragged", "pins", "colors", "filter"], update);
  store.watch(["hovered"], (state) => state.selected === undefined && update(state));
}

function controls(vertex: number, { pins, filter }: State, actions: Actions): HTMLElement {
  const isCentre = filter.neighbourhood?.centre === vertex;
  return element(
    "div",
    { className: "actions" },
    button(() => actions.togglePin(vertex), pins.has(vertex) ? "Release" : "Pin"),
    button(
      () => actions.showNeighbourhood(vertex),
      isCentre ? "One step further" : "Neighbourhood",
    ),
  );
}

/** Without those that only repeat the label. */
function attributeRows(network: Network, vertex: number): HTMLElement[] {
  const { ids, vertexAttributes } = network.graph;
  return [["id", ids] as const, ...vertexAttributes].flatMap(([name, values]) => {
    const text = String(values[vertex]);
    const isLabel = /^(id|label|name)$/i.test(name) && text === network.label(vertex);
    if (isMissing(values[vertex]) || isLabel) return [];
    return [element("dt", {}, name), element("dd", {}, text)];
  });
}
