import { formatNumber } from "../../scene/scales.ts";
import { byId, element } from "./dom.ts";
import type { Store } from "./state.ts";

/** Sliders for the least and greatest degree and, in a weighted graph, weight. */
export function enableFilterMenu(store: Store): void {
  const { subject, graph } = store.network;
  const degrees = Float64Array.from(graph.ids, (_, vertex) => subject.degree(vertex));
  const fields = [
    ...intervalField(store, "degree", "Degree", degrees),
    ...intervalField(store, "weight", "Weight", new Float64Array(graph.weights ?? [])),
  ];
  byId("ranges").append(...fields);
  byId("filter").hidden = fields.length === 0;
}

/** The sliders step through the values that occur, so a skewed spread is as easy as an even one. */
function intervalField(
  store: Store,
  key: "degree" | "weight",
  title: string,
  values: Float64Array,
): HTMLElement[] {
  const steps = values.sort().filter((value, i) => value !== values[i - 1]);
  if (steps.length < 2) return [];
  const rows = ["from", "to"].map((word, end) => {
    const slider = element("input", {
      id: `${key}-${word}`,
      type: "range",
      max: String(steps.length - 1),
      ariaLabel: `${title} ${word}`,
    });
    const readout = element("output", {});
    slider.oninput = () => {
      const value = steps[slider.valueAsNumber];
      const [min, max] = store.state.filter[key];
      store.filter({ [key]: end ? [Math.min(min, value), value] : [value, Math.max(max, value)] });
    };
    store.watch(["filter"], ({ filter }) => {
      const bound = filter[key][end];
      const step = Number.isFinite(bound) ? steps.indexOf(bound) : end * (steps.length - 1);
      slider.valueAsNumber = step;
      slider.ariaValueText = readout.value = formatNumber(steps[step]);
    });
    return element("label", {}, word, slider, readout);
  });
  return [element("fieldset", {}, element("legend", {}, title), ...rows)];
}
