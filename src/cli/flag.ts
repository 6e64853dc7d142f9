/** One flag of the command line. Parsing and `--help` both follow from this description. */
export interface Flag {
  readonly name: string;
  readonly short?: string;
  /** What the help calls the flag's value. A switch has none. */
  readonly value?: string;
  /** The value is a number, or else one of these words. */
  readonly numberOr?: readonly string[];
  readonly repeatable?: boolean;
  readonly help: string;
}

/** "edgeLength" for "edge-length". */
export function optionName(flagName: string): string {
  return flagName.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
}

/** "--edge-length" for "edgeLength". */
export function flagFor(option: string): string {
  return `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}
