import { rgb } from "npm:d3-color@3.1.0";
import { type Color, fromChannels } from "./color.ts";

const HSV = /^([\d.]+)[, ]+([\d.]+)[, ]+([\d.]+)$/;
const GREY = /^gr[ae]y(\d{1,3})$/;
const X11_SHADE = /^([a-z]+)([1-4])$/;
/** X11's shades 1 to 4 of a colour are near these shares of it. */
const SHADES = [1, 0.93, 0.8, 0.55];

/**
 * A colour in the spelling of CSS or Graphviz, without its opacity. Only this number reaches a
 * picture, so the text cannot bring markup or a URL with it.
 */
export function parseColor(spelling: string): Color | undefined {
  const text = spelling.trim().toLowerCase();
  const hsv = HSV.exec(text)?.slice(1).map(Number);
  if (hsv) return hsv.every((part) => part <= 1) ? fromHsv(hsv[0], hsv[1], hsv[2]) : undefined;
  const percent = GREY.exec(text)?.[1];
  if (percent) return fromHsv(0, 0, Number(percent) / 100);
  const [, name = text, shade = 1] = X11_SHADE.exec(text) ?? [];
  const { r, g, b } = rgb(name);
  const share = SHADES[Number(shade) - 1];
  return Number.isNaN(r + g + b) ? undefined : fromChannels(r * share, g * share, b * share);
}

function fromHsv(hue: number, saturation: number, value: number): Color {
  const channel = (offset: number) => {
    const sector = (offset + 6 * hue) % 6;
    return 255 * value * (1 - saturation * Math.max(0, Math.min(sector, 4 - sector, 1)));
  };
  return fromChannels(channel(5), channel(3), channel(1));
}
