/**
 * How font.generated.ts holds outlines. `VERBS` has, for each of `CHARACTERS`, its verbs and then
 * `END`. `STEPS` has its advance and then each verb's operands, as signed bytes: moves from the pen,
 * which starts at the glyph's origin. Both are deflated and in base 64.
 */
export const Verb = { END: 0, MOVE: 1, LINE: 2, ACROSS: 3, UP: 4, CURVE: 5 } as const;

/** How many operands each verb takes. A curve's are its control point and its end. */
export const OPERAND_COUNTS = [0, 2, 2, 1, 1, 4];

/** Coarse enough for a step to fit a byte, and true to a quarter of a pixel in type of 40 pixels. */
export const STEPS_PER_EM = 80;
