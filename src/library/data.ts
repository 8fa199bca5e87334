/** An exact number. 0.1, "0.1" and "1/10" are all one tenth. */
export type Exact = number | string;

/** The set Ax ≥ b. It must be bounded, and have an interior. */
export interface Polytope {
  readonly A: readonly (readonly Exact[])[];
  readonly b: readonly Exact[];
}

/** A polytope with a value for each input of a claim, as in a case file. */
export interface Case {
  readonly polytope: Polytope;
  readonly [input: string]: unknown;
}

/** Proved bounds on one number, as decimal strings. */
export type Enclosure = readonly [lo: string, hi: string];
