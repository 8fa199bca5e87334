/** Sizes past which input is refused at once. */
export const LIMITS = {
  /** Bytes in one file, before and after gunzip. */
  fileBytes: 256 * 2 ** 20,
  /** Variables of a polyhedron. */
  dimension: 5_000,
  /** Constraints of a polyhedron, bounds and equalities included. */
  rows: 1_000_000,
  /** Rows times variables, since zeros are stored too. */
  entries: 10_000_000,
  /** Rows times variables of a case whose copies are written out, as a claim in JavaScript needs them. */
  writtenOut: 1_000_000,
  /** Values in one JSON document or cells in one table: room for the largest matrix and all that goes with it. */
  values: 15_000_000,
  /** Characters in one name, cell or number; a spreadsheet's cell holds no more. */
  characters: 32_767,
  /** Depth of JSON arrays and objects. */
  nesting: 200,
  /** Digits, with exponents written out, that a number may have without counting towards `longDigits`. */
  ordinaryDigits: 50,
  /** Digits past the ordinary ones, summed over a matrix: seven bytes such as 1e10000 stand for thousands. */
  longDigits: 20_000_000,
  /** Digits in one number. */
  digits: 10_000,
  /** Absolute value of a decimal exponent. */
  exponent: 10_000,
  /** The most that `--digits` may ask for; decimal.js has no logarithm much beyond it. */
  precision: 1_000,
} as const;

/** How far a search goes unless it is told otherwise. */
export const SEARCH_LIMITS = {
  /** Runs of `verify`, and the largest dimension of their polytopes. */
  runs: 300,
  generated: 6,
  /** Rows of a climb, counting every copy. */
  rows: 1_000_000,
  /** The same for a claim in JavaScript, which pays for each copy; and the most that it gets on request. */
  rowsWrittenOut: 200,
  mostRowsWrittenOut: 2_000,
  /** The largest dimension of a climb. */
  dimension: 16,
  /** Trial cases of `sharpen`; and for an unknown, whose answer `verify` then tries. */
  evaluations: 15_000,
  evaluationsForUnknown: 6_000,
} as const;
