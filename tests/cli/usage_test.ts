import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import config from "../../deno.json" with { type: "json" };
import { readArguments } from "../../src/cli/arguments.ts";
import { FLAGS } from "../../src/cli/flags.ts";
import { readGraphvizFlags } from "../../src/cli/graphviz.ts";
import { chooseTargets } from "../../src/cli/targets.ts";
import { INPUT_FORMATS } from "../../src/formats/parse.ts";
import { OUTPUT_FORMATS } from "../../src/output/format_layout.ts";
import { assertFails, Folder } from "./harness.ts";

describe("the words of a command line", () => {
  it("give a value attached, after = or as the next word", () => {
    for (const words of [["-Tsvg"], ["-T", "svg"], ["-T=svg"], ["--to", "svg"], ["--to=svg"]]) {
      assertEquals(readArguments(words).values("to"), ["svg"]);
    }
  });

  it("keep repeated outputs in order, and the last of any other flag", () => {
    const args = readArguments(["-oa.svg", "--seed", "1", "-o", "b=c.csv", "--seed", "2"]);
    assertEquals([args.values("output"), args.value("seed")], [["a.svg", "b=c.csv"], "2"]);
  });

  it("join switches to each other and to a flag with a value", () => {
    const args = readArguments(["-qTcsv"]);
    assertEquals([args.isOn("quiet"), args.isOn("help"), args.values("to")], [true, false, [
      "csv",
    ]]);
  });

  it("take a negative number or a dash for a value", () => {
    const args = readArguments(["--pin", "-5,3", "-o", "-"]);
    assertEquals([args.values("pin"), args.values("output")], [["-5,3"], ["-"]]);
  });

  it("keep a file's name as typed", () => {
    assertEquals(readArguments(["-q", "true", "007", "--", "-o"]).operands, ["true", "007", "-o"]);
  });
});

describe("the format of an output", () => {
  const formats = (paths, names) => chooseTargets(paths, names).map(({ format }) => format);

  it("is JSON on standard output", () => assertEquals(formats([], []), ["json"]));

  it("follows the extension in any case", () => {
    assertEquals(formats(["a.SVG", "b.gv", "c.d/e.csv"], []), ["svg", "dot", "csv"]);
  });

  it("follows -T when each -o has one", () => {
    assertEquals(formats(["a.json"], ["csv"]), ["csv"]);
    assertEquals(formats(["a", "b"], ["svg", "png"]), ["svg", "png"]);
  });

  it("follows a single -T only where the extension is unknown", () => {
    assertEquals(formats(["a.svg", "b.txt", "-"], ["tsv"]), ["svg", "tsv", "tsv"]);
  });
});

describe("Graphviz's flags", () => {
  const read = (line) => readGraphvizFlags(readArguments(line.split(" ")));

  it("set the seed, the dimensions and overlap removal", () => {
    const { options, passedOn } = read("-Gstart=random7 -Gdim=3 -Gdimen=3 -Goverlap=prism");
    assertEquals([options, passedOn], [{ seed: 7, dimensions: 3, removeOverlap: true }, []]);
    assertEquals(read("-Goverlap=false").options, { removeOverlap: true });
    assertEquals(read("-Goverlap=true").options, { removeOverlap: false });
  });

  it("keep other attributes for DOT output", () => {
    assertEquals(read("-Glabel=a=b -Nshape=box -Ncolor=red -Edecorate").attributes, {
      graph: { label: "a=b" },
      node: { shape: "box", color: "red" },
      edge: { decorate: "true" },
    });
  });
});

describe("--help and --version", () => {
  it("show every flag and format within 80 columns, with no permission", async () => {
    using folder = new Folder();
    const { status, stdout, stderr } = await folder.untwist("--help", { permissions: [] });
    assertEquals([status, stderr], [0, ""]);
    for (const { name } of FLAGS) assertStringIncludes(stdout, `--${name}`);
    for (const format of [...INPUT_FORMATS, ...OUTPUT_FORMATS]) {
      assertStringIncludes(stdout, format);
    }
    assert(
      stdout.split("\n").every((line) => line.length <= 80),
    );
  });

  it("show the package's version", async () => {
    using folder = new Folder();
    const { stdout } = await folder.untwist("-V", { permissions: [] });
    assertEquals(stdout, `untwist ${config.version}\n`);
  });
});

describe("wrong usage gets one line and status 2, before any file is opened", () => {
  const cases = [
    ["--sede 2", /unknown flag --sede; did you mean --seed\?/],
    ["--dim 3", /did you mean --dimensions\?/],
    ["-output a.svg", /did you mean --output\?/],
    ["--no-seed=2", /unknown flag --no-seed/],
    ["-Z", /unknown flag -Z; --help lists/],
    ["-o", /-o needs a value/],
    ["--seed --quiet", /--seed needs a value/],
    ["--quiet=no", /--quiet takes no value/],
    ["--seed 0x10", /--seed must be a number, not "0x10"/],
    ["--seed 1.5", /--seed must be .*1\.5/],
    ["--edge-length -1", /--edge-length must be .*-1/],
    ["--repulsion strong", /--repulsion must be a number or auto/],
    ["--effort huge", /--effort must be .*best.*huge/],
    ["--size 99999 -o a.png", /--size must be .*8192/],
    ["--from excel", /--from must be one of mtx, .*"excel"/],
    ["-Tpdf", /--to must be one of json, .*neato -n2 -Tpdf/],
    ["-o a.xyz", /"a\.xyz"; add -T/],
    ["-Tsvg -Tpng", /one -T for each -o/],
    ["-o a.csv --stats a.csv", /two outputs go to "a\.csv"/],
    ["--stats -", /two outputs go to standard output/],
    ["-Gstart=self", /-Gstart must be a whole number/],
    ["b.svg", /one graph at a time.*-o/],
  ];
  for (const [words, pattern] of cases) {
    it(words, async () => {
      using folder = new Folder();
      assertFails(await folder.untwist(`missing.mtx ${words}`, { permissions: [] }), 2, pattern);
    });
  }
});
