import { InputError } from "../base/errors.ts";
import type { Steps } from "../base/run.ts";
import { ownCoordinates } from "../graph/attributes.ts";
import type { Graph, VertexId } from "../graph/graph.ts";
import { indexIds } from "../graph/id_index.ts";
import { isRecord, quote } from "../graph/values.ts";
import type { GivenPositions } from "./options.ts";

/** Squares of coordinates must stay finite. */
const MAX_COORDINATE = 1e100;
const ROWS_BETWEEN_PAUSES = 4096;

/** A point for each of the graph's vertices, or NaN where `given` has none. */
export function* matchPositions(
  { ids }: Graph,
  given: GivenPositions,
  dimensions: number,
): Steps<Float64Array> {
  const points = new Float64Array(ids.length * dimensions).fill(NaN);
  const table = given instanceof Map ? undefined : asTable(given, ids, dimensions);
  if (table?.dimensions === dimensions && isSoundPrefix(table, ids)) {
    points.set(table.positions);
    return points;
  }
  let indices: ((id: VertexId) => number | undefined) | undefined;
  let row = 0;
  let matches = 0;
  for (const [id, place] of listPoints(given, table)) {
    const vertex = ids[row] === id ? row : (indices ??= indexIds(ids))(id);
    if (++row % ROWS_BETWEEN_PAUSES === 0) yield;
    if (vertex === undefined || place === undefined) continue;
    const point = isRecord(place) && "x" in place
      ? [place.x, place.y, place.z ?? 0]
      : place as ArrayLike<unknown>;
    if (!(point?.length >= 2)) {
      throw new InputError(`the position of vertex ${quote(id)} needs at least x and y`);
    }
    for (let axis = 0; axis < dimensions; axis++) {
      points[vertex * dimensions + axis] = axis < point.length
        ? checkCoordinate(point[axis], id)
        : 0;
    }
    matches++;
  }
  if (matches === 0 && row > 0 && ids.length > 0) {
    throw new InputError(
      `the positions match no vertex: the graph's ids are like ${quote(ids[0])}`,
    );
  }
  return points;
}

/** Most often an old drawing has the graph's first vertices in their order, and can simply be copied. */
function isSoundPrefix(table: Table, ids: readonly VertexId[]): boolean {
  const { positions, dimensions } = table;
  if (!Array.isArray(table.ids) || positions?.length !== table.ids.length * dimensions) {
    return false;
  }
  for (let i = 0; i < positions.length; i++) {
    if (!(Math.abs(positions[i]) <= MAX_COORDINATE)) return false;
  }
  return table.ids === ids || table.ids.every((id, row) => id === ids[row]);
}

function* listPoints(given: GivenPositions, table?: Table): Generator<[VertexId, unknown]> {
  if (given instanceof Map) return yield* given;
  const { ids, positions, dimensions, mayLack } = table ?? {};
  if (!ids || !positions || !dimensions) return yield* Object.entries(given);
  if (positions.length !== ids.length * dimensions) {
    throw new InputError(
      `the positions hold ${positions.length} numbers, not ${dimensions} for each of ${ids.length} vertices`,
    );
  }
  for (let row = 0; row < ids.length; row++) {
    const point = positions.subarray(row * dimensions, (row + 1) * dimensions);
    yield [ids[row], mayLack && Number.isNaN(point[0]) ? undefined : point];
  }
}

interface Table {
  readonly ids: readonly VertexId[];
  readonly positions: Float64Array;
  readonly dimensions: number;
  /** Whether NaN means that a vertex has no position, rather than a fault. */
  readonly mayLack?: boolean;
}

function asTable(given: object, ids: readonly VertexId[], dimensions: number): Table | undefined {
  if (given instanceof Float64Array) {
    return { ids: given.length > 0 ? ids : [], positions: given, dimensions };
  }
  if (Array.isArray(given) || ArrayBuffer.isView(given)) {
    throw new InputError("positions in vertex order must be a Float64Array");
  }
  if ("vertexAttributes" in given && given.vertexAttributes instanceof Map) {
    const own = ownCoordinates(given as Graph);
    if (!own && (given as Graph).ids.length > 0) {
      throw new InputError("the positions match no vertex: none has an x and a y");
    }
    return {
      positions: new Float64Array(),
      dimensions,
      ...own,
      ids: (given as Graph).ids,
      mayLack: true,
    };
  }
  return "dimensions" in given && typeof given.dimensions === "number" ? given as Table : undefined;
}

export function checkCoordinate(value: unknown, id: VertexId): number {
  if (typeof value === "number" && Math.abs(value) <= MAX_COORDINATE) return value;
  throw new InputError(
    `vertex ${quote(id)} has the coordinate ${
      quote(value)
    }, which is not a finite number within ±1e100`,
  );
}

/** The same points in more or fewer dimensions. New coordinates are 0. */
export function resize(points: Float64Array, from: number, to: number): Float64Array {
  return new Float64Array(points.length / from * to).map((_, i) => {
    const first = Math.floor(i / to) * from;
    return i % to < from ? points[first + i % to] : points[first] * 0;
  });
}
