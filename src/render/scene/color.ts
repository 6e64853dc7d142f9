import { clamp } from "./numbers.ts";

/** An sRGB colour as 0xRRGGBB. */
export type Color = number;

export function fromChannels(red: number, green: number, blue: number): Color {
  const level = (value: number) => Math.round(clamp(value, 0, 255));
  return level(red) << 16 | level(green) << 8 | level(blue);
}

export function channels(color: Color): [red: number, green: number, blue: number] {
  return [color >> 16, color >> 8 & 255, color & 255];
}

export function toHex(color: Color): string {
  return `#${color.toString(16).padStart(6, "0")}`;
}

/** From 0 for black to 1 for white. */
export function luma(color: Color): number {
  return (0.2126 * (color >> 16) + 0.7152 * (color >> 8 & 255) + 0.0722 * (color & 255)) / 255;
}

/** From Björn Ottosson's Oklab, in which equal steps look equal. The hue is in degrees. */
export function fromOklch(lightness: number, chroma: number, hue: number): Color {
  const a = chroma * Math.cos(hue * Math.PI / 180);
  const b = chroma * Math.sin(hue * Math.PI / 180);
  const long = (lightness + 0.3963377774 * a + 0.2158037573 * b) ** 3;
  const medium = (lightness - 0.1055613458 * a - 0.0638541728 * b) ** 3;
  const short = (lightness - 0.0894841775 * a - 1.291485548 * b) ** 3;
  const encode = (light: number) =>
    255 * (light <= 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055);
  return fromChannels(
    encode(4.0767416621 * long - 3.3077115913 * medium + 0.2309699292 * short),
    encode(-1.2684380046 * long + 2.6097574011 * medium - 0.3413193965 * short),
    encode(-0.0041960863 * long - 0.7034186147 * medium + 1.707614701 * short),
  );
}

/** How different two colours look: their distance in Oklab, where black to white is 1. */
export function colorDistance(first: Color, second: Color): number {
  const other = toOklab(second);
  return Math.hypot(...toOklab(first).map((value, axis) => value - other[axis]));
}

function toOklab(color: Color): number[] {
  const [red, green, blue] = channels(color).map((level) =>
    level <= 10 ? level / 255 / 12.92 : ((level / 255 + 0.055) / 1.055) ** 2.4
  );
  const long = Math.cbrt(0.4122214708 * red + 0.5363325363 * green + 0.0514459929 * blue);
  const medium = Math.cbrt(0.2119034982 * red + 0.6806995451 * green + 0.1073969566 * blue);
  const short = Math.cbrt(0.0883024619 * red + 0.2817188376 * green + 0.6299787005 * blue);
  return [
    0.2104542553 * long + 0.793617785 * medium - 0.0040720468 * short,
    1.9779984951 * long - 2.428592205 * medium + 0.4505937099 * short,
    0.0259040371 * long + 0.7827717662 * medium - 0.808675766 * short,
  ];
}
