import { SaxesParser } from "npm:saxes@6.0.0";
import { render } from "./pictures.ts";

/** The SVG of a drawing as dots, which is what it is without labels. */
export async function svgOf(subject, options = {}) {
  return readSvg((await render(subject, "svg", { labels: "none", ...options })).toString());
}

/** Reads an SVG with a strict XML parser. Elements inherit their attributes. */
export function readSvg(source) {
  const parser = new SaxesParser({ xmlns: false });
  const elements = [];
  const open = [];
  parser.on("opentag", ({ name, attributes }) => {
    open.push({ ...open.at(-1), ...attributes, tag: name, text: "" });
    elements.push(open.at(-1));
  });
  parser.on("text", (text) => open.forEach((element) => element.text += text));
  parser.on("closetag", () => open.pop());
  parser.write(source).close();
  const all = (tag, id) => elements.filter((e) => e.tag === tag && (!id || e.id === id));
  return {
    source,
    elements,
    all,
    width: Number(elements[0].width),
    height: Number(elements[0].height),
    dots: all("circle").map(({ cx, cy, r, fill }) => ({ x: +cx, y: +cy, r: +r, fill })),
    lines: all("path").filter(({ transform }) => transform).flatMap(readPath),
    labels: all("text", "labels").map(({ text }) => text),
    legend: all("text", "legend").map(({ text }) => text),
  };
}

function readPath({ d, stroke, transform, "stroke-opacity": opacity }) {
  const scale = Number(/scale\((.*)\)/.exec(transform)[1]);
  const lines = [];
  let pen = [0, 0];
  for (const [, verb, dx, dy] of d.matchAll(/([ml])(-?\d+) ?(-?\d+)/g)) {
    const from = pen;
    pen = [pen[0] + dx * scale, pen[1] + dy * scale];
    if (verb === "l") lines.push({ from, to: pen, stroke, opacity: Number(opacity) });
  }
  return lines;
}
