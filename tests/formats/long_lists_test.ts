// Long runs of bare lines are read by a kernel, which must leave every other line to the readers.
import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { createRandom, randomIndex } from "../../src/base/random.ts";
import { assertRefused, readEdges } from "./support.ts";

const COUNT = 20_000;
const ODD_ROW = 7000;

function randomPairs(maxDigits, first = 0) {
  const random = createRandom(5);
  const end = () => first + randomIndex(random, 10 ** (1 + randomIndex(random, maxDigits)));
  return Array.from({ length: COUNT }, () => [end(), end()]);
}

const linesOf = (pairs, delimiter = " ") => pairs.map((pair) => pair.join(delimiter));

describe("a long list of edges", () => {
  it("has the numbers that were written, whatever their length and what parts them", async () => {
    const pairs = randomPairs(7);
    pairs[ODD_ROW] = [12_345_678, 123_456_789];
    for (const delimiter of [" ", "\t", ",", ";"]) {
      for (const ending of ["\n", "\r\n", "\r"]) {
        assertEquals(await readEdges(linesOf(pairs, delimiter).join(ending)), pairs);
      }
    }
  });

  it("keeps an id as text that only begins like a number", async () => {
    for (const id of ["007", "00", "7:", "7/", "7é", "7.5"]) {
      for (const side of [0, 1]) {
        const pairs = randomPairs(3);
        pairs[ODD_ROW][side] = id;
        const edges = await readEdges(linesOf(pairs).join("\n"), { from: "edges" });
        assertEquals(linesOf(edges), linesOf(pairs));
      }
    }
  });
});

describe("a long matrix", () => {
  const pairs = randomPairs(2, 1);
  const matrix = (lines, declared = COUNT) =>
    `%%MatrixMarket matrix coordinate pattern general\n100 100 ${declared}\n${lines.join("\n")}\n`;

  it("numbers the columns of a rectangle after its rows", async () => {
    const text = matrix(linesOf(pairs));
    const shifted = pairs.map(([row, column]) => [row, 100 + column]);
    assertEquals(await readEdges(text.replace("100 100", "100 101")), shifted);
    assertEquals(await readEdges(text), pairs);
  });

  it("is refused at the line of its fault", async () => {
    const faults = { "101 1": "outside", "1 101": "outside", "0 1": "", "1,2": "", "1 ": "ends" };
    for (const [line, cause] of Object.entries(faults)) {
      await assertRefused(matrix(linesOf(pairs).with(ODD_ROW, line)), ODD_ROW + 3, cause);
    }
    await assertRefused(matrix(linesOf(pairs), ODD_ROW), ODD_ROW + 3, "more entries");
  });
});
