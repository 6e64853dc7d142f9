/** A file that cannot be read as a graph. The message gives the cause, and a fix if there is one. */
export class ParseError extends SyntaxError {
  /** Always "ParseError". */
  override readonly name = "ParseError";
  /** The line of the fault, counted from 1, where it has one. */
  readonly line: number | undefined;

  /** Describes a fault, on `line` if it has one. */
  constructor(message: string, line?: number) {
    super(message);
    this.line = line;
  }
}

/** A graph, a drawing, a position or a pin that is malformed or does not fit the rest. */
export class InputError extends TypeError {
  /** Always "InputError". */
  override readonly name = "InputError";
}

/** An option that is unknown, out of range or in conflict with another. */
export class OptionError extends RangeError {
  /** Always "OptionError". */
  override readonly name = "OptionError";
  /** The option's name, in camelCase. */
  readonly option: string;
  /** What is wrong: the message without the option's name. */
  readonly problem: string;

  /** `problem` continues the option's name: "seed", "must be a whole number, not 1.5". */
  constructor(option: string, problem: string) {
    super(`${option} ${problem}`);
    this.option = option;
    this.problem = problem;
  }
}

/** Input or work that is larger than a stated limit. The message gives the limit. */
export class LimitError extends RangeError {
  /** Always "LimitError". */
  override readonly name = "LimitError";
  /** The line that passed the limit, counted from 1, where the input is a file. */
  readonly line: number | undefined;

  /** Describes the limit that was passed, on `line` if it has one. */
  constructor(message: string, line?: number) {
    super(message);
    this.line = line;
  }
}
