/** Labels that take room: wrapped, never shortened, and measured. */
import type { Caption } from "../figure/looks.ts";
import type { Color } from "../scene/color.ts";
import { LINE_HEIGHT, textWidth } from "../scene/text.ts";

/** In ems. A very long label has longer lines, so that its box is about `ASPECT` times as wide. */
const LINE_WIDTH = 14;
const ASPECT = 3;
/** After a space or a separator, and between ideographs but for before their punctuation. */
const BREAK =
  /(?<=[ ./\\_,;:)\]>|-])(?![ ./\\_,;:)\]>|-])(?<!\d[.,:](?=\d))|(?<=[\u3000-\u9fff])(?![、。ー])/u;

/** Nothing for text that is blank. */
export function createCaption(
  text: string | undefined,
  style: { size: number; color: Color; halo?: Color },
): Caption | undefined {
  const paragraphs = text?.trim().split(/\r\n?|\n/).map((line) => line.replace(/\s+/g, " ").trim());
  if (!paragraphs?.some(Boolean)) return undefined;
  const lines = paragraphs.flatMap(wrap);
  const widest = lines.reduce((most, line) => Math.max(most, textWidth(line.trimEnd())), 0);
  const { size } = style;
  return { ...style, lines, width: size * widest, height: size * LINE_HEIGHT * lines.length };
}

/** Lines of even length. Each keeps the space at which it broke, so that they join to the text. */
function wrap(paragraph: string, index: number, all: readonly string[]): string[] {
  const total = textWidth(paragraph);
  const limit = Math.max(LINE_WIDTH, Math.sqrt(ASPECT * LINE_HEIGHT * total));
  const words = paragraph.split(BREAK).flatMap((word) =>
    textWidth(word) > 1.5 * limit ? word.match(/\P{M}\p{M}*|\p{M}+/gu)! : word
  );
  const count = fill(words, limit).length;
  let width = total / count;
  while (width < limit && fill(words, width).length > count) width += limit / 20;
  const lines = fill(words, Math.min(width, limit));
  return index < all.length - 1 ? lines.with(-1, `${lines.at(-1)} `) : lines;
}

function fill(words: readonly string[], limit: number): string[] {
  const lines = [""];
  let width = 0;
  for (const word of words) {
    if (width > 0 && width + textWidth(word.trimEnd()) > limit + 1e-9) {
      lines.push("");
      width = 0;
    }
    lines[lines.length - 1] += word;
    width += textWidth(word);
  }
  return lines;
}
