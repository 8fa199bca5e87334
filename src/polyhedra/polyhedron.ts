import type { Row } from "../arithmetic/rational/decimal-row.js";
import type { Rational } from "../arithmetic/rational/rational.js";
import type { Matrix, Vector } from "../arithmetic/rational/vectors.js";

/** How to read rows that state no relation: as Ax ≥ b or as Ax ≤ b. */
export type Sense = "ge" | "le";

/** cᵀx + constant, as the file states it. */
export interface Objective {
  readonly c: Vector;
  readonly constant: Rational;
  readonly sense: "minimize" | "maximize";
}

/** What a user's file describes: {x : Ax ≥ b, Aeq x = beq}. It may be empty, flat or unbounded. */
export interface Polyhedron {
  /** One name for each coordinate; their count is the dimension of the space. */
  readonly variables: readonly string[];
  readonly A: Matrix;
  /** A as it was read, which for a large file is far smaller. A copy made by spreading does not have it. */
  readonly rows?: readonly Row[];
  readonly b: Vector;
  readonly rowNames: readonly string[];
  readonly Aeq: Matrix;
  readonly beq: Vector;
  readonly equalityNames: readonly string[];
  readonly objective?: Objective;
  /** Indices of the rows of A for which the file gave no relation: the other `--sense` negates exactly these. */
  readonly rowsWithoutRelation?: readonly number[];
}
