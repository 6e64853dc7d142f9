/** The sizes of Cytoscape's nodes, which are in their styles and not in their data. */
import { isRecord, toNumber } from "./values.ts";

type Item = Record<string, unknown>;

/** The kind of element, then ids and classes. Rules with other selectors are passed over. */
const SIMPLE_SELECTOR = /^(?:node|\*|(?=[#.]))((?:[#.][\w-]+)*)$/;
const FROM_DATA = /^data\(\s*(.+?)\s*\)$/;

/** A function from a node's element to the `width`, `height` and `shape` that its styles give. */
export function sizeFinder(stylesheet: unknown): (element: Item, data: Item) => Item | undefined {
  const rules = (Array.isArray(stylesheet) ? stylesheet : []).filter(isRecord).flatMap((rule) => {
    const style = rule.style ?? rule.css;
    return String(rule.selector).split(",").flatMap((selector) => {
      const marks = SIMPLE_SELECTOR.exec(selector.trim())?.[1];
      return marks !== undefined && isRecord(style)
        ? [{ marks: marks.match(/[#.][\w-]+/g) ?? [], style }]
        : [];
    });
  });
  return (element, data) => {
    const own = element.style ?? element.css;
    if (rules.length === 0 && own === undefined) return undefined;
    const classes = [element.classes ?? []].flat().join(" ").split(" ");
    const marks = new Set([`#${data.id}`, ...classes.map((name) => `.${name}`)]);
    const styles = rules.filter((rule) => rule.marks.every((mark) => marks.has(mark)))
      .map(({ style }) => style).concat(isRecord(own) ? [own] : []);
    const valueOf = (name: string) => {
      const value = styles.findLast((style) => name in style)?.[name];
      const field = FROM_DATA.exec(String(value))?.[1];
      return field === undefined ? value : data[field];
    };
    const [width, height] = ["width", "height"].map((name) =>
      toNumber(String(valueOf(name)).replace(/px$/, ""))
    );
    if (!(width >= 0)) return undefined;
    return {
      width,
      height: height >= 0 ? height : undefined,
      shape: valueOf("shape") ?? "ellipse",
    };
  };
}
