// Kept apart from the search, so that the command's help loads quickly.

export const DEFAULT_DIMENSIONS: readonly number[] = [1, 2, 3, 4, 5, 6];
export const DEFAULT_EVALUATIONS = 15_000;
/** Whatever `--rows` allows, more than this would only slow the search. */
export const MOST_ROWS = 2_000;
/** Below this, ε³ leaves the range in which a ratio is proved. */
export const LEAST_LIMIT = 1e-80;
