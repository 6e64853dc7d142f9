import type { Actions } from "./actions.ts";
import { byId } from "./dom.ts";
import type { Store } from "./state.ts";

/** In pixels, for each press of an arrow key. */
const PAN_STEP = 60;
const DRAG_STEP = 15;
const ARROWS: Record<string, [dx: number, dy: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

export function enableKeyboard(store: Store, actions: Actions): void {
  const menus = [...document.querySelectorAll("details")];
  const onSelected = (act: (vertex: number) => void) => () => {
    if (store.state.selected !== undefined) act(store.state.selected);
  };
  const commands: Record<string, () => void> = {
    "/": () => byId<HTMLInputElement>("search").select(),
    "+": actions.zoomIn,
    "=": actions.zoomIn,
    "-": actions.zoomOut,
    "0": actions.fit,
    ".": () => actions.visitNext(1),
    ",": () => actions.visitNext(-1),
    "p": onSelected(actions.togglePin),
    "n": onSelected(actions.showNeighbourhood),
  };

  /** Undoes one thing: an open menu or search, else the selection, else the filter. */
  function escape(target: Element): void {
    const menu = menus.find(({ open }) => open);
    if (menu) menu.open = false;
    else if (target.closest("#finder")) byId("stage").focus();
    else if (store.state.selected !== undefined) store.set({ selected: undefined });
    else actions.showAll();
    menu?.querySelector("summary")?.focus();
  }

  function pressArrow([dx, dy]: [number, number], isShifted: boolean): void {
    const { selected } = store.state;
    if (isShifted && selected !== undefined) {
      actions.drag(selected, DRAG_STEP * dx, DRAG_STEP * dy);
      actions.drop();
    } else {
      actions.look(-PAN_STEP * dx, -PAN_STEP * dy, isShifted);
    }
  }

  addEventListener("keydown", (event) => {
    const { key, ctrlKey, metaKey, altKey, shiftKey } = event;
    const target = event.target as Element;
    if (ctrlKey || metaKey || altKey || event.isComposing) return;
    if (key === "Escape") return escape(target);
    if (target.closest("#finder, select, [type=range]")) return;
    if (key in ARROWS && target.matches("body, #stage")) pressArrow(ARROWS[key], shiftKey);
    else if (key.toLowerCase() in commands) commands[key.toLowerCase()]();
    else return;
    event.preventDefault();
  });
  for (const type of ["pointerdown", "focusin"]) {
    addEventListener(type, ({ target }) => {
      for (const menu of menus) menu.open &&= menu.contains(target as Node);
    });
  }
}
