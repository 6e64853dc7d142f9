import type { PageData } from "../page_data.ts";
import { button, byId } from "./dom.ts";

const MAX_MATCHES = 8;

/** Lists matching labels as the user types. Enter chooses the first. */
export function enableSearch(
  { labels, byImportance }: PageData["vertices"],
  choose: (vertex: number) => void,
): void {
  const input = byId<HTMLInputElement>("search");
  const list = byId("matches");
  let folded: string[] | undefined;

  input.oninput = () => {
    const texts = folded ??= labels.map(fold);
    const query = fold(input.value.trim());
    const found = query ? byImportance.filter((vertex) => texts[vertex].includes(query)) : [];
    const fit = (vertex: number) => +(texts[vertex] === query) + +texts[vertex].startsWith(query);
    const buttons = found.sort((a, b) => fit(b) - fit(a)).slice(0, MAX_MATCHES).map((vertex) =>
      button(labels[vertex], () => {
        list.hidden = true;
        choose(vertex);
      })
    );
    list.replaceChildren(...buttons.length > 0 ? buttons : ["No match"]);
    list.hidden = query === "";
  };
  input.onkeydown = ({ key, isComposing }) => {
    if (key === "Enter" && !isComposing) list.querySelector("button")?.click();
  };
}

/** Without case or accents. */
function fold(text: string): string {
  return text.normalize("NFKD").replace(/[\u0300-\u036f]/g, "").toLowerCase();
}
