/** The value and the slope of the objective at a step along the search direction. */
export interface Sample {
  readonly step: number;
  readonly value: number;
  readonly slope: number;
}

/** The strong Wolfe conditions: the value falls by this share of what the first slope promised… */
const SUFFICIENT_DECREASE = 1e-4;
/** …and the slope's size falls to this share. */
const FLATTENING = 0.9;
const MAX_SAMPLES = 25;

/**
 * Finds a step that meets the strong Wolfe conditions, by doubling until a minimum is bracketed and
 * then interpolating. Values within `noise` of each other count as equal, and the slope decides.
 * The step that it returns is the last one sampled. It returns nothing if it finds none.
 */
export function* searchLine(
  sample: (step: number) => Sample,
  start: Sample,
  firstStep: number,
  noise: number,
): Generator<void, Sample | undefined> {
  let low = start;
  let high: Sample | undefined;
  for (let step = firstStep, count = 0; count < MAX_SAMPLES; count++) {
    const next = sample(step);
    const promised = start.value + SUFFICIENT_DECREASE * step * start.slope;
    if (!(next.value <= Math.min(promised, low.value) + noise)) {
      high = next;
    } else if (Math.abs(next.slope) <= -FLATTENING * start.slope) {
      return next;
    } else {
      if (next.slope * (next.step - low.step) > 0) high = low;
      low = next;
    }
    step = high ? interpolate(low, high) : 2 * step;
    yield;
  }
}

/** The minimum of the parabola with low's value and slope and high's value, kept off both ends. */
function interpolate(low: Sample, high: Sample): number {
  const width = high.step - low.step;
  const fall = -low.slope * width;
  const share = fall / (2 * (high.value - low.value + fall));
  return low.step + width * Math.min(0.9, Math.max(0.1, share || 0));
}
