/** One line of text as outlines, from whichever font has each of its characters. */
import type { Face, Lettering } from "./face.ts";
import { INVISIBLE } from "./fonts.ts";

/** Text of one font and one direction. */
interface Run {
  text: string;
  readonly face: Face | undefined;
  readonly isLeftward: boolean;
}

/** An empty box, for a character that no font has. */
const MISSING: Lettering = {
  width: 0.7,
  contours: [
    [0.1, 0, 0.6, 0, 0.6, 0.7, 0.1, 0.7],
    [0.16, 0.06, 0.16, 0.64, 0.54, 0.64, 0.54, 0.06],
  ],
};
const LEFTWARD = /(?=\p{L})[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}]/u;
/** Spaces, marks and punctuation go with the text before them. */
const NEUTRAL = /[^\p{L}\p{N}]/u;

export function setLine(line: string, fonts: readonly Face[]): Lettering {
  const runs = findRuns(line.normalize(), fonts);
  // The first letter gives the direction of the line.
  if (LEFTWARD.test(/\p{L}/u.exec(line)?.[0] ?? "")) runs.reverse();
  let pen = 0;
  const contours = runs.flatMap(({ text, face }) => {
    const { width, contours } = face?.set(text) ?? MISSING;
    const start = pen;
    pen += width;
    return contours.map((contour) => contour.map((ems, axis) => axis % 2 ? ems : start + ems));
  });
  return { width: pen, contours };
}

function findRuns(line: string, fonts: readonly Face[]): Run[] {
  const runs: Run[] = [];
  for (const character of line) {
    const last = runs.at(-1);
    if (NEUTRAL.test(character) && last?.face?.has(character)) {
      last.text += character;
      continue;
    }
    if (INVISIBLE.test(character)) continue;
    const face = fonts.find((font) => font.has(character));
    const isLeftward = LEFTWARD.test(character);
    if (face && face === last?.face && isLeftward === last.isLeftward) last.text += character;
    else runs.push({ text: character, face, isLeftward });
  }
  return runs;
}
