import { InvalidArgumentError, Option, type Command } from "commander";
import { LIMITS, SEARCH_LIMITS } from "../limits.js";
import { TIMEOUT_SECONDS } from "../solver/operations.js";
import type { Sense } from "../polyhedra/polyhedron.js";

/** A flag parser for whole numbers from `least` to `most`. */
export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = /^[+-]?\d+(e\d+)?$/i.test(text) ? Number(text) : NaN;
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`Expected a whole number from ${least} to ${most}.`);
  };
}

/** A flag parser for decimals and fractions above 0 and up to `most`. */
export function positiveNumber(most: number): (text: string) => number {
  return (text) => {
    const [top, ...bottom] = text.split("/").map(Number);
    const value = bottom.length > 1 ? NaN : top / (bottom.at(0) ?? 1);
    if (value > 0 && value <= most) return value;
    throw new InvalidArgumentError(`Expected a number above 0 and at most ${most}.`);
  };
}

/** The flags of every command that tests claims on threads and writes reports. */
export interface RunFlags extends ClaimSources {
  readonly out: string;
  readonly jobs?: number;
  readonly json?: boolean;
}

// Flags that several commands take are defined once, so that they read and behave alike.

export const jsonFlag = (): Option => new Option("--json", "print JSON instead of text");

export const seedFlag = (): Option =>
  new Option("--seed <integer>", "seed that reproduces the run (default: random)").argParser(
    wholeNumber(-Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER),
  );

export const runsFlag = (description: string, fallback?: number): Option =>
  new Option("--runs <count>", description).argParser(wholeNumber(1, 1e9)).default(fallback);

export const maxDimFlag = (): Option =>
  new Option("--max-dim <n>", "largest dimension to generate")
    .argParser(wholeNumber(1, 50))
    .default(SEARCH_LIMITS.generated);

export const digitsFlag = (description: string): Option =>
  new Option("--digits <count>", description).argParser(wholeNumber(1, LIMITS.precision));

export const outFlag = (): Option => new Option("--out <dir>", "folder for the reports").default("reports/latest");

export const polytopeFlag = (): Option =>
  new Option("--polytope <file>", "use this polytope (JSON, .ine, MPS, LP or CSV) and generate only the points");

export const timeoutFlag = (): Option =>
  new Option("--timeout <seconds>", "time for one answer of the solver")
    .argParser(positiveNumber(TIMEOUT_SECONDS.most))
    .default(TIMEOUT_SECONDS.usual);

export const methodFlag = (): Option =>
  new Option("--method <name>", "how to iterate")
    .choices(["newton", "conjugate-directions", "conjugate-gradients"])
    .default("newton");

export const jobsFlag = (): Option =>
  new Option("--jobs <count>", "threads to work in (default: up to one for each core)").argParser(wholeNumber(1, 1024));

/** Where a user's claims come from, under the names of the flags. It is plain data, so it passes between threads. */
export interface ClaimSources {
  /** Paths of `.claim` files and JavaScript modules. */
  readonly claims?: readonly string[];
  /** Formulas typed on the command line. */
  readonly claim?: readonly string[];
}

/** A flag parser for a flag that may be repeated. */
export function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

export function addClaimFlags(command: Command): Command {
  return command
    .option("--claims <file>", "add the claims of a .claim file or a JavaScript module (repeatable)", collect)
    .option(
      "--claim <formula>",
      'add a claim such as "for x in P; then decrement(x) <= sqrt(n)" (repeatable)',
      collect,
    );
}

/** How to read a polyhedron's file. */
export interface ReaderFlags {
  readonly sense?: Sense;
  /** The path of a second file, which holds b. */
  readonly rhs?: string;
  readonly relax?: boolean;
  readonly maximize?: boolean;
  readonly minimize?: boolean;
}

/** Adds the flags of every command that reads a polyhedron; with `objective`, those that turn its objective too. */
export function addReaderFlags(command: Command, { objective = false } = {}): Command {
  command
    .addOption(
      new Option("--sense <ge|le>", "read rows that state no relation as Ax ≥ b or as Ax ≤ b")
        .choices(["ge", "le"])
        .default("ge"),
    )
    .option("--rhs <file>", "take b from this file; the table then holds only A")
    .option("--relax", "let integer variables take any value within their bounds");
  if (!objective) return command;
  return command
    .addOption(new Option("--maximize", "maximise the objective, whatever the file says").conflicts("minimize"))
    .option("--minimize", "minimise the objective, whatever the file says");
}

/** The seed to use when the user gave none. */
export function randomSeed(): number {
  return Math.floor(Math.random() * 2 ** 31);
}

/** The closing lines of a command's help. */
export function examples(...commands: string[]): string {
  return `\nExample${commands.length > 1 ? "s" : ""}:\n${commands.map((line) => `  npx centercheck ${line}`).join("\n")}`;
}
