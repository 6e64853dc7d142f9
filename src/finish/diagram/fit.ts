/** Makes a diagram of a drawing: gives each box its room, then cuts crossings and empty paper. */
import { createRandom, type Random } from "../../base/random.ts";
import { Board } from "./board.ts";
import { findComponents, packRectangles } from "./components.ts";
import { type Diagram, GAP } from "./diagram.ts";
import { adjust, rearrange } from "./rearrange.ts";
import { separate } from "./separate.ts";
import { centre, roomyScale, scale } from "./start.ts";

/** How much of the drawing may change. */
export type Freedom =
  /** All of it. There are no pins. */
  | "rearrange"
  /** Its proportions stand for something. Vertices move a little, and pins not at all. */
  | "adjust"
  /** The user gave it its shape. Only boxes that would overlap move. */
  | "separate";

/** Tests of one pair that a diagram may spend on annealing. It is a count, so that runs repeat. */
const WORK = 8e7;
/** Growing a given shape this much more than its typical box needs is better than bending it. */
const ALLOWANCE_FOR_SHAPE = 3;
const ALLOWANCE_FOR_PINS = 4;
const COMPONENT_GAP = 2 * GAP;

/** Where everything goes. With `keepsScale`, the drawing is in the boxes' units already. */
export function fitDiagram(diagram: Diagram, freedom: Freedom, keepsScale = false): Board {
  const random = createRandom(1);
  if (freedom === "rearrange") return fitComponents(new Board(diagram), random);
  const allowance = freedom === "separate" ? ALLOWANCE_FOR_SHAPE : undefined;
  const board = keepsScale ? new Board(diagram) : atRoomyScale(diagram, allowance);
  if (freedom === "adjust") adjust(board, WORK / 2, random);
  else separate(board, random);
  return board;
}

/** Only the scale can part two pins. If no sensible one does, the later pin gives way. */
function atRoomyScale(diagram: Diagram, allowance?: number): Board {
  const board = new Board(diagram);
  centre(board);
  const pins = [...diagram.boxes.keys()].filter((vertex) => board.isFixed[vertex]);
  const boxes = pins.map((vertex) => ({ ...diagram.boxes[vertex], group: -1 }));
  const forPins = pins.length > 1
    ? roomyScale(new Board({ boxes, links: [], groups: [] }), Infinity)
    : 0;
  const roomy = roomyScale(board, allowance);
  scale(board, forPins > roomy && forPins < ALLOWANCE_FOR_PINS * roomy ? forPins : roomy);
  return new Board({
    ...diagram,
    boxes: diagram.boxes.map((box, vertex) => ({
      ...box,
      x: board.xs[vertex],
      y: board.ys[vertex],
      isPinned: box.isPinned && !pins.some((pin) => pin < vertex && board.overlap(pin, vertex)),
    })),
  });
}

function fitComponents(whole: Board, random: Random): Board {
  const components = findComponents(whole.diagram);
  const boards = components.map(({ diagram }) => {
    const board = new Board(diagram);
    centre(board);
    if (board.size > 1) rearrange(board, WORK * board.size / whole.size, random);
    return board;
  });
  const corners = packRectangles(boards.map((board) => [
    board.width(board.root) + COMPONENT_GAP,
    board.height(board.root) + COMPONENT_GAP,
  ]));
  boards.forEach((board, at) => {
    const [left, top] = corners[at];
    board.shift(board.root, left - board.left[board.root], top - board.top[board.root]);
    components[at].vertices.forEach((vertex, i) => whole.place(vertex, board.xs[i], board.ys[i]));
  });
  whole.placeAll(whole.xs, whole.ys);
  return whole;
}
