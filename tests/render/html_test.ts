import { assertEquals, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { drawn, HOSTILE_LABEL, render, ring } from "./pictures.ts";

async function write(subject, options) {
  const html = (await render(subject, "html", options)).toString();
  const [, json] = /<script id="data" type="application\/json">(.*?)<\/script>/s.exec(html);
  return { html, data: JSON.parse(json) };
}

describe("an HTML page", () => {
  it("holds the graph's text only where it cannot become markup", async () => {
    const subject = ring(3, () => ({ label: HOSTILE_LABEL, [HOSTILE_LABEL]: "<!--" }));
    subject.graph.attributes = new Map([["label", `</title>${HOSTILE_LABEL}`]]);
    const { html, data } = await write(subject);
    assertEquals(data.labels, [HOSTILE_LABEL, HOSTILE_LABEL, HOSTILE_LABEL]);
    assertEquals(html.match(/<\/script>|<\/title>|<b>|<!--/g), [
      "</title>",
      "</script>",
      "</script>",
    ]);
    assertStringIncludes(html, "default-src 'none'");
  });

  it("holds as text the values that JSON would lose", async () => {
    const values = [Infinity, { a: [1] }, 10n, 2.5, undefined];
    const { data } = await write(drawn(values.map((note, i) => ({ at: [i, i % 2], note }))));
    assertEquals(new Map(data.graph.vertexAttributes).get("note"), [
      "Infinity",
      '{"a":[1]}',
      "10",
      2.5,
      null,
    ]);
  });
});
