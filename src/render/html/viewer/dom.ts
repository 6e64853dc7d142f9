/// <reference lib="dom" />

export function byId<E extends HTMLElement = HTMLElement>(id: string): E {
  return document.getElementById(id) as E;
}

/** Strings become text nodes, so nothing from the graph is ever read as markup. */
export function element(tag: string, ...children: (Node | string)[]): HTMLElement {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

export function button(text: string, action: () => void): HTMLElement {
  return Object.assign(element("button", text), { onclick: action });
}
