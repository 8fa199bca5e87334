import { wholeNumber } from "./read-data.js";

export interface SearchOptions {
  /** How many cases must be decided. */
  readonly runs?: number;
  /** Repeats an earlier run. Default: random. */
  readonly seed?: number;
  /** The largest dimension. Default: 6. */
  readonly maxDim?: number;
}

export function checkedMaxDim(maxDim = 6): number {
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
