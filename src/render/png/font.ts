import { fromBase64 } from "../../base/base64.ts";
import { CHARACTERS, STEPS, VERBS } from "./font.generated.ts";
import { OPERAND_COUNTS, STEPS_PER_EM, Verb } from "./outline_format.ts";

/** In ems, from the start of the baseline and with y upward. */
export interface Glyph {
  readonly advance: number;
  /** Polygons of x, y pairs. */
  readonly contours: readonly (readonly number[])[];
}

/** An empty box, for a character that the font lacks. */
const MISSING: Glyph = {
  advance: 0.7,
  contours: [[0.1, 0, 0.6, 0, 0.6, 0.7, 0.1, 0.7], [
    0.16,
    0.06,
    0.16,
    0.64,
    0.54,
    0.64,
    0.54,
    0.06,
  ]],
};
const CHORDS_PER_CURVE = 4;

/** Resolves to a function from a character to its glyph. */
export async function loadFont(): Promise<(character: string) => Glyph> {
  const [verbs, steps] = await Promise.all([inflate(VERBS), inflate(STEPS)]);
  const starts = new Map<string, [verb: number, step: number]>();
  let verb = 0;
  let step = 0;
  for (const character of CHARACTERS) {
    starts.set(character, [verb, step++]);
    while (verbs[verb] !== Verb.END) step += OPERAND_COUNTS[verbs[verb++]];
    verb++;
  }
  return (character) => {
    const start = starts.get(character);
    return start ? readGlyph(verbs.subarray(start[0]), steps.subarray(start[1])) : MISSING;
  };
}

function readGlyph(verbs: Int8Array, steps: Int8Array): Glyph {
  let at = 0;
  let x = 0;
  let y = 0;
  const next = () => steps[at++] / STEPS_PER_EM;
  const advance = next();
  const contours: number[][] = [];
  for (const verb of verbs.subarray(0, verbs.indexOf(Verb.END))) {
    if (verb === Verb.MOVE) contours.push([]);
    const contour = contours.at(-1)!;
    const [fromX, fromY] = [x, y];
    if (verb !== Verb.UP) x += next();
    if (verb !== Verb.ACROSS) y += next();
    if (verb === Verb.CURVE) {
      const [controlX, controlY] = [x, y];
      x += next();
      y += next();
      for (let chord = 1; chord < CHORDS_PER_CURVE; chord++) {
        const t = chord / CHORDS_PER_CURVE;
        contour.push(bezier(fromX, controlX, x, t), bezier(fromY, controlY, y, t));
      }
    }
    contour.push(x, y);
  }
  return { advance, contours };
}

function bezier(from: number, control: number, to: number, t: number): number {
  return (1 - t) * (1 - t) * from + 2 * t * (1 - t) * control + t * t * to;
}

async function inflate(base64: string): Promise<Int8Array> {
  const bytes = fromBase64(base64);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Int8Array(await new Response(stream).arrayBuffer());
}
