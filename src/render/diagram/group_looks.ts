import { centredMargins } from "../../finish/diagram/diagram.ts";
import type { Groups } from "../../graph/groups.ts";
import type { GroupLook } from "../figure/looks.ts";
import { luma } from "../scene/color.ts";
import type { Theme } from "../scene/theme.ts";
import { createCaption } from "./captions.ts";
import { mix, Style, visibleOn } from "./style.ts";

/** In pixels. */
const PADDING = 9;
/** How much of its colour a group's fill takes, on top of the fill of the group around it. */
const TINT = 0.05;
const GRAPHVIZ_FILL = 0xd3d3d3;

/** Boxes with the file's colours, and with their labels inside at the top. */
export function groupLooks({ list, membership }: Groups, theme: Theme): GroupLook[] {
  const members = list.map((): number[] => []);
  membership.forEach((group, vertex) => members[group]?.push(vertex));
  const looks: GroupLook[] = [];
  for (const [group, { parent, attributes }] of list.entries()) {
    const style = new Style((name) => attributes.get(name));
    const line = style.color("pencolor", "color");
    const behind = looks[parent]?.paint.fill ?? theme.background;
    const stated = style.is("filled")
      ? style.color("fillcolor", "color", "bgcolor") ?? GRAPHVIZ_FILL
      : style.color("bgcolor");
    // Graphviz's colours are meant for white paper, and would hide light edges on dark.
    const isGlaring = luma(theme.background) < 0.5 && luma(stated ?? behind) > 0.5;
    const fill = stated === undefined
      ? mix(behind, line ?? theme.plain, TINT)
      : mix(behind, stated, isGlaring ? 0.25 : 1);
    const text = { size: style.fontSize(), color: style.textColor(fill), halo: fill };
    const label = style.is("invis") ? undefined : createCaption(style.text("label"), text);
    const stroke = visibleOn(theme, line) ?? theme.neutral;
    looks.push({
      parent,
      members: members[group],
      padding: { ...centredMargins(2 * PADDING, 2 * PADDING), top: PADDING + (label?.height ?? 0) },
      paint: style.is("invis") ? {} : { fill, stroke, ...style.line(1) },
      label,
    });
  }
  return looks;
}
