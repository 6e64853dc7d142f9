import type { Rows } from "../../src/graph/adjacency.ts";
import type { Placement } from "../../src/graph/drawing.ts";
import { classAgreement } from "./classes.ts";
import { neighbourhoodPreservation, twoHopPreservation } from "../../src/metrics/neighbourhoods.ts";
import { SAMPLE_SIZE } from "../../src/metrics/sample.ts";
import { separation } from "./separation.ts";
import { stress } from "../../src/metrics/stress.ts";

/** How well a drawing reads. Each measure is from 0 to 1, and higher is better but for stress. */
export interface Readability {
  /** {@linkcode neighbourhoodPreservation} */
  readonly near: number;
  /** {@linkcode twoHopPreservation} */
  readonly near2: number;
  readonly stress: number;
  /** {@linkcode separation} */
  readonly apart: number;
  /** {@linkcode classAgreement}, where the vertices' classes are known. */
  readonly classes?: number;
}

/** Every measure, each from its sample. */
export function measureReadability(
  rows: Rows,
  drawing: Placement,
  classes?: ArrayLike<unknown>,
): Readability {
  return {
    near: neighbourhoodPreservation(rows, drawing, SAMPLE_SIZE),
    near2: twoHopPreservation(rows, drawing),
    stress: stress(rows, drawing),
    apart: separation(drawing),
    classes: classes && classAgreement(classes, drawing),
  };
}
