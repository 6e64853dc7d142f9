import type { Random } from "../../base/random.ts";
import type { Steps } from "../../base/run.ts";
import { type Balls, FIXED, squaredGap } from "./balls.ts";

/** A push leaves a gap of these shares of a radius and of the overlap, or it would never end. */
const GAP = 0.08;
const OVERSHOOT = 0.6;
const MAX_SWEEPS = 40;
const BALLS_BETWEEN_PAUSES = 8192;

/** Ball b is near the balls from others[starts[b]] up to others[starts[b + 1]]. */
interface Contacts {
  readonly starts: Uint32Array;
  readonly others: Uint32Array;
}

/** Pushes overlapping balls apart by Gauss–Seidel sweeps, each over those that have just been pushed. */
export function* pushApart(balls: Balls, pairs: Uint32Array, random: Random): Steps {
  const contacts = listByBall(balls.count, pairs);
  const isDue = new Uint8Array(balls.count).fill(1);
  for (let sweep = 0; sweep < MAX_SWEEPS && isDue.includes(1); sweep++) {
    for (let from = 0; from < balls.count; from += BALLS_BETWEEN_PAUSES) {
      yield;
      const to = Math.min(balls.count, from + BALLS_BETWEEN_PAUSES);
      pushFrom(balls, contacts, isDue, from, to, random);
    }
  }
}

function listByBall(count: number, pairs: Uint32Array): Contacts {
  const starts = new Uint32Array(count + 1);
  for (let at = 0; at < pairs.length; at++) starts[pairs[at]]++;
  for (let ball = 0; ball < count; ball++) starts[ball + 1] += starts[ball];
  const others = new Uint32Array(pairs.length);
  for (let at = 0; at < pairs.length; at++) others[--starts[pairs[at]]] = pairs[at ^ 1];
  return { starts, others };
}

function pushFrom(
  balls: Balls,
  { starts, others }: Contacts,
  isDue: Uint8Array,
  from: number,
  to: number,
  random: Random,
): void {
  const { data } = balls;
  for (let a = from; a < to; a++) {
    if (isDue[a] === 0) continue;
    isDue[a] = 0;
    for (let at = starts[a]; at < starts[a + 1]; at++) {
      const b = others[at];
      const contact = data[4 * a + 3] + data[4 * b + 3];
      const squared = squaredGap(data, a, b);
      if (squared >= contact * contact) continue;
      isDue[a] = isDue[b] = 1;
      push(balls, a, b, Math.sqrt(squared), random);
    }
  }
}

/** The smaller ball gives way the more. */
function push(balls: Balls, a: number, b: number, distance: number, random: Random): void {
  const { data, locks } = balls;
  const radiusA = data[4 * a + 3];
  const radiusB = data[4 * b + 3];
  const contact = radiusA + radiusB;
  const locked = locks[a] & locks[b];
  const x = locked & 1 ? 0 : data[4 * a] - data[4 * b];
  const y = locked & 2 ? 0 : data[4 * a + 1] - data[4 * b + 1];
  const z = locked & 4 ? 0 : data[4 * a + 2] - data[4 * b + 2];
  const free = x * x + y * y + z * z;
  if (free === 0) return balls.shake(locks[a] === locked ? a : b, contact / 2, random);
  const smaller = Math.min(radiusA, radiusB);
  const wanted = contact + Math.min(smaller, OVERSHOOT * (contact - distance)) +
    GAP * (smaller || contact);
  // The axes on which both are locked keep their part of the distance.
  const rate = Math.sqrt(1 + (wanted * wanted - distance * distance) / free) - 1;
  const share = radiusB * radiusB / (radiusA * radiusA + radiusB * radiusB);
  const rateA = rate * (locks[b] === FIXED ? 1 : locks[a] === FIXED ? 0 : share);
  const rateB = rateA - rate;
  balls.move(a, rateA * x, rateA * y, rateA * z);
  balls.move(b, rateB * x, rateB * y, rateB * z);
}
