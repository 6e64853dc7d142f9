/** The pieces of a diagram that nothing ties together, and their places on the page. */
import type { Diagram } from "./diagram.ts";

export interface Component {
  readonly diagram: Diagram;
  /** The index in the whole diagram of each of its boxes. */
  readonly vertices: readonly number[];
}

/** Pages and screens are about this much wider than high. */
const ASPECT = 1.4;
const WIDTHS_TRIED = 24;

/** Vertices are in one component if links or a group join them. */
export function findComponents({ boxes, links, groups }: Diagram): Component[] {
  const leaders = Array.from({ length: boxes.length + groups.length }, (_, at) => at);
  const find = (at: number): number => leaders[at] === at ? at : leaders[at] = find(leaders[at]);
  const join = (a: number, b: number) => leaders[find(a)] = find(b);
  links.forEach(({ from, to }) => join(from, to));
  boxes.forEach(({ group }, vertex) => group >= 0 && join(vertex, boxes.length + group));
  groups.forEach(({ parent }, at) => parent >= 0 && join(boxes.length + at, boxes.length + parent));

  return [...new Set(boxes.map((_, vertex) => find(vertex)))].map((leader) => {
    const vertices = [...boxes.keys()].filter((vertex) => find(vertex) === leader);
    const own = [...groups.keys()].filter((group) => find(boxes.length + group) === leader);
    const diagram = {
      boxes: vertices.map((at) => ({ ...boxes[at], group: own.indexOf(boxes[at].group) })),
      links: links.filter(({ from }) => find(from) === leader).map((link) => (
        { ...link, from: vertices.indexOf(link.from), to: vertices.indexOf(link.to) }
      )),
      groups: own.map((at) => ({ ...groups[at], parent: own.indexOf(groups[at].parent) })),
    };
    return { diagram, vertices };
  });
}

type Size = readonly [width: number, height: number];
type Corner = readonly [left: number, top: number];

/** The top left corner of each rectangle, on the smallest page of a usual shape that was tried. */
export function packRectangles(sizes: readonly Size[]): Corner[] {
  const order = [...sizes.keys()].sort((a, b) => sizes[b][1] - sizes[a][1] || a - b);
  const widest = Math.max(...sizes.map(([width]) => width));
  const area = sizes.reduce((sum, [width, height]) => sum + width * height, 0);
  const span = Math.max(widest, 2 * Math.sqrt(area));
  const packings = Array.from({ length: WIDTHS_TRIED }, (_, step) => {
    const corners = packWithin(widest + span * step / WIDTHS_TRIED, sizes, order);
    const [width, height] = [0, 1].map((axis) =>
      Math.max(...corners.map((corner, at) => corner[axis] + sizes[at][axis]))
    );
    const longer = Math.max(width, ASPECT * height);
    return { corners, cost: width * height + 0.2 * longer * longer };
  });
  return packings.reduce((best, next) => next.cost < best.cost ? next : best).corners;
}

/** Each goes as high as it can, against the skyline that those before it left. */
function packWithin(pageWidth: number, sizes: readonly Size[], order: number[]): Corner[] {
  const corners: Corner[] = [];
  let skyline: Corner[] = [[0, 0]];
  for (const at of order) {
    const [width, height] = sizes[at];
    const places = skyline.filter(([left]) => left + width <= pageWidth).map(([left]): Corner => {
      const under = skyline.filter(([x]) => x >= left && x < left + width);
      return [left, Math.max(...under.map(([, y]) => y))];
    });
    const [left, top] = corners[at] = places.reduce((a, b) => b[1] < a[1] ? b : a);
    const right = left + width;
    skyline = [
      ...skyline.filter(([x]) => x < left),
      [left, top + height],
      [right, skyline.findLast(([x]) => x <= right)![1]],
      ...skyline.filter(([x]) => x > right),
    ];
  }
  return corners;
}
