import { assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { LimitError } from "../../src/base/errors.ts";
import { parseDecimal } from "../../src/formats/bytes/decimal.ts";
import { parseGraph } from "../../src/formats/parse.ts";
import { createRandom, randomIndex } from "../../src/base/random.ts";
import { assertRefused, compress, encode, readEdges, readWithNotes, streamOf } from "./support.ts";

const matrix = (kind, body) => `%%MatrixMarket matrix ${kind}\n${body}\n`;

describe("Matrix Market", () => {
  it("numbers vertices from 1 and keeps those without entries", async () => {
    const graph = await parseGraph(matrix("coordinate pattern symmetric", "3 3 1\n2 1"));
    assertEquals([graph.ids, graph.weights, graph.directed], [[1, 2, 3], undefined, false]);
  });

  it("keeps zeros, signs and loops, and calls a general matrix directed", async () => {
    const text = matrix("coordinate integer general", "2 2 3\n1 2 -4\n2 1 0\n2 2 +7");
    assertEquals(await readEdges(text), [[1, 2, -4], [2, 1, 0], [2, 2, 7]]);
    assertEquals((await parseGraph(text)).directed, true);
  });

  it("takes a complex entry's modulus", async () => {
    assertEquals(await readEdges(matrix("coordinate complex hermitian", "2 2 1\n2 1 3 -4")), [[
      2,
      1,
      5,
    ]]);
  });

  it("puts a rectangular matrix's columns after its rows", async () => {
    assertEquals(await readEdges(matrix("coordinate pattern general", "2 3 2\n1 1\n2 3")), [
      [1, 3],
      [2, 5],
    ]);
  });

  it("reads arrays down their columns, in each symmetry", async () => {
    const read = (symmetry, body) => readEdges(matrix(`array real ${symmetry}`, body));
    assertEquals(await read("general", "2 2\n0\n5\n6\n0"), [[2, 1, 5], [1, 2, 6]]);
    assertEquals(await read("symmetric", "2 2\n1\n5\n2"), [[1, 1, 1], [2, 1, 5], [2, 2, 2]]);
    assertEquals(await read("skew-symmetric", "3 3\n4\n5\n6"), [[2, 1, 4], [3, 1, 5], [3, 2, 6]]);
  });

  it("takes a loose banner, Fortran's exponents and padded indices", async () => {
    const text =
      "  %matrixmarket MATRIX Coordinate REAL General\n2 2 2\n1 2 1.0D+03\n 02\t01  .5d-1";
    assertEquals(await readEdges(text), [[1, 2, 1000], [2, 1, 0.05]]);
  });

  it("says when it ignores the values of a pattern", async () => {
    const { edges, notes } = await readWithNotes(
      matrix("coordinate pattern general", "2 2 1\n1 2 9"),
    );
    assertEquals(edges, [[1, 2]]);
    assertStringIncludes(notes, "values are ignored");
  });

  it("names the line and the cause of damage", async () => {
    const real = (body) => matrix("coordinate real general", body);
    await assertRefused(
      real("9 9 1\n10 1 1"),
      3,
      "row 10 is outside the 9 × 9 matrix declared on line 2",
    );
    await assertRefused(real("9 9 1\n1 0 1"), 3, "indices start at 1");
    await assertRefused(real("9 9 2\n1 2 1\n1 3 NaN"), 4, '"NaN" is not a finite number');
    await assertRefused(real("9 9 1\n1 2 1e999"), 3, "not a finite number");
    await assertRefused(real("9 9 1\n1.5 2 1"), 3, "not a whole number");
    await assertRefused(real("9 9 1\n1 2"), 3, "ends before the value");
    await assertRefused(real("9 9 1\n1 2 3 4"), 3, 'unexpected "4"');
    await assertRefused(real("9 9 3\n1 2 1"), 4, "ends after 1 of the 3 entries");
    await assertRefused(real("9 9 1\n1 2 1\n2 3 1"), 4, "more entries");
    await assertRefused(matrix("coordinate real symmetric", "2 3 0"), 2, "must be square");
    await assertRefused(matrix("coordinate reel general", "2 2 0"), 1, '"reel"');
  });

  it("gives the same entries and lines however the stream is cut", async () => {
    const entries = Array.from({ length: 20_000 }, (_, i) => [1 + i % 97, 1 + i % 89, i / 8]);
    const body = entries.map((entry) => entry.join(" ")).join("\r\n");
    const text = matrix("coordinate real general", `97 97 20000\r\n${body}`);
    assertEquals(await readEdges(await compress(text)), entries);
    for (const size of [13, 4096]) {
      assertEquals(await readEdges(streamOf(encode(text), size)), entries);
      await assertRefused(streamOf(encode(`${text}1 1 1\n`), size), 20_003, "more entries");
    }
  });

  it("refuses a size over the limits at its header", async () => {
    for (const size of ["99999999 99999999 1", "9 9 9999999999"]) {
      const text = matrix("coordinate pattern general", size);
      assertEquals((await assertRejects(() => parseGraph(text), LimitError, "limit of")).line, 2);
    }
  });
});

describe("parseDecimal", () => {
  const parse = (text) => parseDecimal(encode(text), 0, text.length);

  it("rounds as Number does, at every length and scale", () => {
    const random = createRandom(1);
    for (let trial = 0; trial < 100_000; trial++) {
      const value = (random() + random() / 2 ** 32 - 0.5) * 10 ** (randomIndex(random, 50) - 25);
      const text = value.toPrecision(1 + randomIndex(random, 24));
      assertEquals(parse(text), Number(text), text);
    }
    for (const text of ["9007199254740993", "4503599627370497.5", "5e-324", "-0", "1.", "+.5"]) {
      assertEquals(parse(text), Number(text), text);
    }
  });

  it("gives NaN for what is not a number", () => {
    for (const text of ["", "-", ".", "1e", "1e+", "1.2.3", "0x10", "1,5", "e5", "1-2"]) {
      assertEquals(parse(text), NaN, text);
    }
  });
});
