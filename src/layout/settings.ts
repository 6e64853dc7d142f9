import { OptionError } from "../base/errors.ts";
import type { ForceModel } from "../forces/model.ts";
import { powerLaw } from "../forces/power_law.ts";
import type { LayoutOptions } from "./options.ts";

type Defaulted =
  | "weights"
  | "seed"
  | "dimensions"
  | "model"
  | "effort"
  | "init"
  | "solver"
  | "repulsion"
  | "group"
  | "components";

/** Options that have been checked, with the defaults that do not depend on the graph. */
export type Settings = LayoutOptions & Required<Pick<LayoutOptions, Defaulted>>;

/** What a value must be, in words, and the test of that. */
type Rule = readonly [expected: string, accepts: (value: unknown) => boolean];

const MAX_DIMENSIONS = 10;
const MAX_THREADS = 64;

function oneOf(...names: string[]): Rule {
  const expected = `${names.slice(0, -1).join(", ")} or ${names.at(-1)}`;
  return [expected, (value) => names.includes(value as string)];
}

function isBetween(value: unknown, least: number, most: number): boolean {
  return typeof value === "number" && value >= least && value <= most;
}

function wholeNumber(least: number, most: number): Rule {
  const range = most === Infinity ? `${least} or more` : `from ${least} to ${most}`;
  return [
    `a whole number, ${range}`,
    (value) => Number.isSafeInteger(value) && isBetween(value, least, most),
  ];
}

const POSITIVE: Rule = [
  "a number above 0",
  (value) => isBetween(value, Number.MIN_VALUE, Number.MAX_VALUE),
];
const NAME: Rule = ["a name", (value) => typeof value === "string"];
const BOOLEAN: Rule = ["true or false", (value) => typeof value === "boolean"];
const FUNCTION: Rule = ["a function", (value) => typeof value === "function"];

const RULES: Record<keyof LayoutOptions, Rule> = {
  weights: oneOf("auto", "given", "none"),
  weightField: NAME,
  seed: ["a whole number", Number.isSafeInteger],
  dimensions: wholeNumber(2, MAX_DIMENSIONS),
  model: oneOf("auto", "fr", "heavy-tail"),
  effort: oneOf("fast", "normal", "best"),
  init: oneOf("cn", "cn-batch", "sa", "random"),
  solver: oneOf("multilevel", "lbfgs", "fr"),
  iterations: wholeNumber(0, Infinity),
  theta: ["a number from 0 to 1", (value) => isBetween(value, 0, 1)],
  repulsion: [
    "a number from 1 to 2, or auto",
    (value) => value === "auto" || isBetween(value, 1, 2),
  ],
  components: oneOf("pack", "gravity"),
  positions: [
    "a drawing, a graph, coordinates by id or a Float64Array",
    (value) => typeof value === "object" && value !== null,
  ],
  pin: [
    "a list of ids",
    (value) =>
      Array.isArray(value) && value.every((id) => typeof id === "string" || typeof id === "number"),
  ],
  edgeLength: POSITIVE,
  fit: [
    "a width and a height above 0",
    (value) => Array.isArray(value) && value.length === 2 && value.every(POSITIVE[1]),
  ],
  group: NAME,
  lengthField: NAME,
  negative: oneOf("absolute", "repel", "drop"),
  removeOverlap: BOOLEAN,
  communities: BOOLEAN,
  threads: wholeNumber(1, MAX_THREADS),
  timeLimit: POSITIVE,
  signal: ["an AbortSignal", (value) => value instanceof AbortSignal],
  onProgress: FUNCTION,
  onNote: FUNCTION,
};

const DEFAULTS: Settings = {
  weights: "auto",
  seed: 1,
  dimensions: 2,
  model: "auto",
  effort: "normal",
  init: "cn",
  solver: "multilevel",
  repulsion: 1,
  components: "pack",
  group: "auto",
};

/** Checks every option once, at the door, and fills in the defaults. */
export function checkOptions(options: LayoutOptions): Settings {
  if (typeof options !== "object" || options === null) {
    throw new OptionError("options", `must be an object, not ${describe(options)}`);
  }
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    if (!isOption(name)) {
      throw new OptionError(name, `is not an option; there are ${Object.keys(RULES).join(", ")}`);
    }
    const [expected, accepts] = RULES[name as keyof LayoutOptions];
    if (!accepts(value)) throw new OptionError(name, `must be ${expected}, not ${describe(value)}`);
  }
  const settings: Settings = { ...DEFAULTS, ...Object.fromEntries(given) };
  if (settings.theta && settings.dimensions > 3) {
    throw new OptionError("theta", "must be 0 above 3 dimensions, where forces are exact");
  }
  if (settings.repulsion === "auto" && settings.solver !== "multilevel") {
    throw new OptionError("repulsion", "can be auto only with the multilevel solver");
  }
  if (settings.fit && settings.edgeLength) {
    throw new OptionError("fit", "sets the scale, and so cannot go with an edge length");
  }
  return { ...settings, model: chooseModel(options) };
}

/** Options that belong to the paper's model choose it. */
function chooseModel(options: LayoutOptions): Settings["model"] {
  const { model, repulsion, solver = "multilevel", components, dimensions = 2 } = options;
  const [reason] = [
    repulsion !== undefined && "a repulsion",
    solver !== "multilevel" && `the solver ${solver}`,
    components === "gravity" && "gravity",
    dimensions > 3 && "over 3 dimensions",
  ].filter(Boolean);
  if (reason && model === "heavy-tail") {
    throw new OptionError("model", `cannot be heavy-tail with ${reason}`);
  }
  return reason ? "fr" : model ?? (options.iterations === undefined ? "auto" : "fr");
}

export function isOption(name: string): boolean {
  return Object.hasOwn(RULES, name);
}

/** The model whose best scale the result has. */
export function forceModelOf({ repulsion = 1 }: LayoutOptions): ForceModel {
  return powerLaw(repulsion === "auto" ? 1 : repulsion);
}

function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  return typeof value === "object" && value !== null ? "that object" : String(value);
}
