import { toHex } from "../../scene/color.ts";
import { type Categories, formatNumber } from "../../scene/scales.ts";
import { button, byId, element, swatch } from "./dom.ts";
import type { Store } from "./state.ts";

/** The smaller categories beyond these share one key. */
const MAX_KEYS = 60;

interface Key {
  readonly name: string;
  readonly color: number;
  readonly categories: number[];
  size: number;
}

/** Explains the colours. A click on a category hides or shows it, and with Shift shows it alone. */
export function enableLegend(store: Store): void {
  const container = byId("legend");
  const { ramp } = store.network.theme;
  const keyOf = new Map<HTMLElement, Key>();

  function toggle(key: Key, isAlone: boolean): void {
    const hidden = new Set(store.state.filter.hiddenCategories);
    const shouldShow = isAlone || hidden.has(key.categories[0]);
    for (const other of isAlone ? keyOf.values() : [key]) {
      for (const category of other.categories) {
        if (other === key && shouldShow) hidden.delete(category);
        else hidden.add(category);
      }
    }
    store.filter({ hiddenCategories: hidden });
  }

  store.watch(["colors"], ({ colors: { categories, legend, vertices } }) => {
    keyOf.clear();
    const title = (categories ?? legend)?.title;
    container.replaceChildren(...title ? [element("span", { className: "title" }, title)] : []);
    if (categories) {
      for (const key of listKeys(categories, vertices, store.network.theme.neutral)) {
        const control = button(
          ({ shiftKey }) => toggle(key, shiftKey),
          swatch(key.color),
          key.name,
        );
        control.title = `${key.name}: ${formatNumber(key.size)} of the vertices`;
        keyOf.set(container.appendChild(control), key);
      }
    } else if (legend && "ticks" in legend) {
      const ticks = legend.ticks.map(({ name }) => element("span", {}, name));
      const bar = container.appendChild(element("div", { className: "ramp" }, ...ticks));
      bar.style.setProperty("--colors", `linear-gradient(to right, ${ramp.map(toHex)})`);
    } else if (legend) {
      container.append(
        ...legend.keys.map(({ name, color }) =>
          element("span", { className: "title" }, swatch(color), name)
        ),
      );
    }
  });
  store.watch(["filter"], ({ filter }) => {
    for (const [control, { categories }] of keyOf) {
      control.ariaPressed = String(!filter.hiddenCategories.has(categories[0]));
    }
  });
}

/** Each in the colour of its first vertex. */
function listKeys({ names, ofVertex }: Categories, colors: Uint32Array, neutral: number): Key[] {
  const found = new Map<number, Key>();
  colors.forEach((color, vertex) => {
    const category = ofVertex[vertex];
    const name = names[category] ?? "no value";
    if (!found.has(category)) found.set(category, { name, color, categories: [category], size: 0 });
    found.get(category)!.size++;
  });
  const keys = [...found.values()].sort((a, b) => b.size - a.size);
  const rest = keys.length > MAX_KEYS ? keys.splice(MAX_KEYS - 1) : [];
  const place = ({ categories: [category] }: Key) => category < 0 ? names.length : category;
  keys.sort((a, b) => place(a) - place(b));
  if (rest.length === 0) return keys;
  return [...keys, {
    name: `${formatNumber(rest.length)} more`,
    color: neutral,
    categories: rest.flatMap(({ categories }) => categories),
    size: rest.reduce((sum, { size }) => sum + size, 0),
  }];
}
