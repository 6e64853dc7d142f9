import { describe, it } from "@std/testing/bdd";
import { fuzz, ORIGINALS } from "./fuzz.ts";

const TRIALS = 200;

describe("a mutated file", () => {
  for (const kind of Object.keys(ORIGINALS)) {
    it(`of ${kind} gives a sound graph or a typed error`, async () => {
      for (let seed = 0; seed < TRIALS; seed++) await fuzz(kind, seed);
    });
  }
});
