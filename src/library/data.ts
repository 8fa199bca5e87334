import { mismatch } from "../claim/guard/value-guard.js";
import { parseJson, type Json } from "../formats/json/json.js";
import { InputError } from "../input-error.js";
import { SEARCH_LIMITS } from "../limits.js";

/** An exact number. 0.1, "0.1" and "1/10" are all one tenth. */
export type Exact = number | string;

/** The set Ax ≥ b. It must be bounded, and have an interior. */
export interface Polytope {
  readonly A: readonly (readonly Exact[])[];
  readonly b: readonly Exact[];
  /** How many times each row counts. Default: once. */
  readonly copies?: readonly number[];
}

/** A polytope with a value for each input of a claim, as in a case file. */
export interface Case {
  readonly polytope: Polytope;
  readonly [input: string]: unknown;
}

/** Proved bounds on one number, as decimal strings. */
export type Enclosure = readonly [lo: string, hi: string];

/** A caller's data as if it came from a file, so that the same readers check it. */
export function asJson(data: unknown): Json | undefined {
  const text = JSON.stringify(data, (_, value: unknown) => {
    if (typeof value === "number" && !Number.isFinite(value)) throw new InputError(`${value} is not a finite number`);
    // JSON.stringify would write a map or a set as {}, which hides what it holds.
    if (value instanceof Float64Array || value instanceof Map || value instanceof Set) return [...value] as unknown[];
    return typeof value === "bigint" ? String(value) : value;
  }) as string | undefined;
  return text === undefined ? undefined : parseJson(text);
}

export function wholeNumber(value: number, name: string, least: number, most: number): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw mismatch(name, `a whole number from ${least} to ${most}`, value);
}

export interface SearchOptions {
  /** How many cases must be decided. */
  readonly runs?: number;
  /** Repeats an earlier run. Default: random. */
  readonly seed?: number;
  /** The largest dimension. Default: 6. */
  readonly maxDim?: number;
}

export function checkedMaxDim(maxDim: number = SEARCH_LIMITS.generated): number {
  return wholeNumber(maxDim, "maxDim", 1, 50);
}

export function checkedSearch(options: SearchOptions, defaultRuns: number): Required<SearchOptions> {
  const { runs = defaultRuns, seed = Math.floor(Math.random() * 2 ** 31) } = options;
  return {
    runs: wholeNumber(runs, "runs", 1, 1e9),
    seed: wholeNumber(seed, "seed", -Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER),
    maxDim: checkedMaxDim(options.maxDim),
  };
}
