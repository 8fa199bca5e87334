import type { Matrix, Vector } from "../../arithmetic/rational/vectors.js";
import { mapInputs, type Fields, type Inputs, type Placement } from "../../claim/fields.js";

export interface Roaming {
  /** Where each point is measured from. Default: ω. */
  readonly placements: Readonly<Record<string, Placement | undefined>>;
  /** The vectors that are sized as gradients are, in the dual norm. */
  readonly duals: readonly string[];
}

/**
 * A case as the search sees it. Any values of its numbers give a bounded polytope with every point inside.
 *
 * Moving ω to 0 and scaling the rows turns any polytope into Ax ≥ −1 with rows that sum to 0. So a sketch has free
 * rows, and copies of the one row that balances them.
 */
export interface Sketch<T = number> {
  readonly n: number;
  /** Empty if the polytope is fixed. */
  readonly rows: Matrix<T>;
  readonly copies: number;
  /** The logarithm of a factor for each column of A. It matters only to claims that are not affine invariant. */
  readonly stretch: Vector<T>;
  /**
   * Each vector is in coordinates that are orthonormal in the Hessian norm. A point is a direction from its anchor,
   * followed by one more number, which sets the share of the way that it goes. The copies
   * share the last entry of a row vector.
   */
  readonly inputs: Inputs<Fields, T>;
  /**
   * Present if the inputs pay no heed to their fields' hints. Points then go from any anchor to the boundary, past
   * `upTo`, and points and vectors move on a logarithmic scale.
   */
  readonly roams?: Roaming;
  /**
   * What is climbed in place of lhs/rhs: the margin between the sides, or its ratio to the size of their terms. Both
   * are the same for every arrangement of the terms. Each has summits where the sides merely tie, but not the same ones.
   */
  readonly gauge?: "margin" | "terms";
  /** Which part of the claim is maximised, modulo their number. */
  readonly part: number;
}

export function mapSketch<From, To>(
  fields: Fields,
  sketch: Sketch<From>,
  convert: (x: Vector<From>) => Vector<To>,
): Sketch<To> {
  const { rows, stretch, inputs } = sketch;
  return {
    ...sketch,
    rows: rows.map((row) => convert(row)),
    stretch: convert(stretch),
    inputs: mapInputs(fields, inputs, convert),
  };
}

/** All the numbers that the optimiser may change. */
export function numbersOf(fields: Fields, sketch: Sketch): Vector<number> {
  const numbers: number[] = [];
  mapSketch(fields, sketch, (x) => {
    numbers.push(...x);
    return x;
  });
  return numbers;
}

/** Undoes `numbersOf`. */
export function withNumbers<T>(fields: Fields, sketch: Sketch, numbers: Vector<T>): Sketch<T> {
  let next = 0;
  return mapSketch(fields, sketch, ({ length }) => numbers.slice(next, (next += length)));
}

export function rowCount({ rows, copies }: Sketch): number {
  return rows.length + copies;
}
