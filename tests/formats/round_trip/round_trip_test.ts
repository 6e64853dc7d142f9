import { assertEquals, assertGreater } from "@std/assert";
import { hasLibraries, runTrials } from "./trials.ts";

Deno.test("what pandas, NetworkX and igraph write is never misread, and needs no flag by default", {
  ignore: !await hasLibraries(),
}, async () => {
  const faults = [];
  let count = 0;
  for await (const { verdict, isDefault, writer, kind, message } of runTrials(0, 2)) {
    count++;
    if (verdict === "wrong" || (isDefault && verdict !== "right")) {
      faults.push(`${writer}, ids ${kind}: ${verdict}: ${message}`);
    }
  }
  assertEquals(faults, []);
  assertGreater(count, 1000);
});
