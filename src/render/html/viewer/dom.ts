/// <reference lib="dom" />
/// <reference lib="dom.iterable" />
import { type Color, toHex } from "../../scene/color.ts";

type Child = Node | string;

export function byId<E extends HTMLElement = HTMLElement>(id: string): E {
  return document.getElementById(id) as E;
}

/** Strings become text nodes, so nothing from the graph is ever read as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function button(action: (event: MouseEvent) => void, ...children: Child[]): HTMLElement {
  return element("button", { onclick: action }, ...children);
}

export function swatch(color: Color): HTMLElement {
  const made = element("span", { className: "swatch" });
  made.style.setProperty("--color", toHex(color));
  return made;
}

/** Tells the user, in the footer, of something that did not work. */
export function notify(text: string): void {
  byId("notice").textContent = text;
}
