import { toNumber } from "../../../graph/values.ts";
import { colorsBy, isNumeric, sizesBy, writtenColors, writtenSizes } from "./appearance.ts";
import { byId } from "./dom.ts";
import type { Store } from "./state.ts";

type Choice<T> = readonly [name: string, make: () => T | Promise<T>];

/** The choices of what colour and size stand for. */
export function enableStyleMenu(store: Store): void {
  const { network } = store;
  const { subject, graph } = network;
  const attributes = [...graph.vertexAttributes];
  const colorBy = (name: string, option: string) =>
    [name, () => colorsBy(network, option)] as const;
  const sizeBy = (name: string, amount: (vertex: number) => number) =>
    [name, () => sizesBy(network, Float64Array.from(graph.ids, (_, i) => amount(i)))] as const;

  offer("color", [
    ["As written", () => writtenColors(network)],
    ...graph.vertexAttributes.has("community") ? [] : [colorBy("Community", "community")],
    colorBy("Component", "component"),
    colorBy("Degree", "degree"),
    colorBy("Input order", "index"),
    colorBy("Nothing", "none"),
    ...graph.weights && !graph.vertexAttributes.has("weight")
      ? [colorBy("Edge weight", "weight")]
      : [],
    ...attributes.map(([name]) => colorBy(name, `attribute:${name}`)),
  ], (colors) => store.filter({ hiddenCategories: new Set() }, { colors }));

  offer("size", [
    ["As written", () => writtenSizes(network)],
    sizeBy("Degree", (vertex) => subject.degree(vertex)),
    sizeBy("Nothing", () => 0),
    ...attributes.filter(([, values]) => isNumeric(values))
      .map(([name, values]) => sizeBy(name, (vertex) => toNumber(values[vertex]))),
  ], (sizes) => store.filter({}, { sizes }));
}

function offer<T>(id: string, choices: Choice<T>[], apply: (made: T) => void): void {
  const select = byId<HTMLSelectElement>(id);
  select.append(...choices.map(([name]) => new Option(name)));
  select.onchange = async () => {
    const chosen = select.selectedIndex;
    const made = await choices[chosen][1]();
    if (select.selectedIndex === chosen) apply(made);
  };
}
