import type { Matrix, Vector } from "../../arithmetic/rational/vectors.js";
import { entriesOf, mapInputs, type Fields, type Inputs, type Placement } from "../../claim/fields.js";

/** How often a row is repeated: a whole number, or 1 + e^log times, which a climb moves. */
export type Copies<T> = number | { readonly log: T };

/** How inputs are placed when they pay no heed to their fields' hints. They then move on a logarithmic scale. */
export interface FreePlacement {
  /** Where each point is measured from. Default: ω. It may go all the way to the boundary, past `upTo`. */
  readonly placements: Readonly<Record<string, Placement | undefined>>;
  /** The points that are given by the logarithms of their first n slacks, and so reach faces of every dimension. */
  readonly bySlacks: readonly string[];
  /** The vectors that are sized as gradients are, in the dual norm. */
  readonly duals: readonly string[];
}

/** What a climb maximises. Each number picks one of several things, modulo their count. */
export interface Goal {
  readonly part: number;
  /** One comparison of a conclusion with several, and one direction of an equality. Default: the tightest. */
  readonly comparison?: number;
  /** One branch of one min, max or abs, which the climb must enter and keep to. Where it is dead, a claim may be flat. */
  readonly branch?: number;
  /**
   * What is climbed in place of lhs/rhs: the margin between the sides, or its ratio to the size of their terms. Both
   * are the same for every arrangement of the terms. Each has summits where the sides merely tie, but not the same ones.
   */
  readonly gauge?: "margin" | "terms";
}

/**
 * A case as a climb sees it. Any values of its numbers give a bounded polytope with every point inside.
 *
 * Moving ω to 0 and scaling the rows turns any polytope into Ax ≥ −1 with Σ wᵢaᵢ = 0, where row i has wᵢ copies. So all
 * of the wᵢaᵢ but one are free, and the last balances them.
 */
export interface CaseParameters<T = number> {
  readonly n: number;
  /** The free wᵢaᵢ. Empty if the polytope is fixed. */
  readonly rows: Matrix<T>;
  /** For each of those, and for the last row. */
  readonly copies: readonly Copies<T>[];
  /** The logarithm of a factor for each column of A. It matters only to claims that are not affine invariant. */
  readonly stretch: Vector<T>;
  /**
   * Each vector is in coordinates that are orthonormal in the Hessian norm. A point is a direction from its anchor,
   * followed by one more number, which sets the share of the way that it goes.
   */
  readonly inputs: Inputs<Fields, T>;
  /** The row vectors that are measured in units of the slacks (1), or of their reciprocals (−1). */
  readonly slackPowers?: Readonly<Record<string, number>>;
  readonly free?: FreePlacement;
  readonly goal: Goal;
}

export function mapParameters<From, To>(
  fields: Fields,
  parameters: CaseParameters<From>,
  convert: (x: Vector<From>) => Vector<To>,
): CaseParameters<To> {
  const { rows, copies, stretch, inputs } = parameters;
  return {
    ...parameters,
    rows: rows.map((row) => convert(row)),
    copies: copies.map((count) => (typeof count === "number" ? count : { log: convert([count.log])[0] })),
    stretch: convert(stretch),
    inputs: mapInputs(fields, inputs, convert),
  };
}

/** All the numbers that the optimiser may change. */
export function numbersOf(fields: Fields, parameters: CaseParameters): Vector<number> {
  const numbers: number[] = [];
  mapParameters(fields, parameters, (x) => {
    numbers.push(...x);
    return x;
  });
  return numbers;
}

/** Undoes `numbersOf`. */
export function withNumbers<T>(fields: Fields, parameters: CaseParameters, numbers: Vector<T>): CaseParameters<T> {
  let next = 0;
  return mapParameters(fields, parameters, ({ length }) => numbers.slice(next, (next += length)));
}

/** The copies of each row. A row that an input has chosen is one copy, so it has no others. */
export function copiesOf<T>(fields: Fields, { copies, inputs }: CaseParameters<T>): readonly Copies<T>[] {
  const chosen = entriesOf(fields, inputs).flatMap(({ kind, value }) => (kind === "row" ? value - 1 : []));
  return chosen.length === 0 ? copies : copies.map((count, i) => (chosen.includes(i) ? 1 : count));
}

export function hasMovingCopies({ copies }: CaseParameters): boolean {
  return copies.some((count) => typeof count !== "number");
}
