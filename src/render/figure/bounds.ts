import { centredMargins, type Rectangle, union } from "../../finish/diagram/diagram.ts";
import { textBox } from "../scene/text.ts";
import { flatten, type Layer, type Mark } from "./marks.ts";

/** The box round all the marks. */
export function boundsOf(layers: readonly Layer[]): Rectangle {
  const around = (mark: Mark): Rectangle[] =>
    mark.kind === "text"
      ? [textBox(mark)]
      : flatten(mark).map(([x, y]) => ({ left: x, right: x, top: y, bottom: y }));
  const [first = centredMargins(0, 0), ...rest] = layers.flatMap(({ marks }) =>
    marks.flatMap(around)
  );
  return rest.reduce(union, first);
}
