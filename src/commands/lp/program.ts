import { integerDot, withoutCommonFactor } from "../../arithmetic/rational/integer-vectors.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import { dot, primitive, type Vector } from "../../arithmetic/rational/vectors.js";
import { restricted } from "../../polyhedra/diagnosis/affine-hull.js";
import type { Point, Rows } from "../../polyhedra/diagnosis/integer-system.js";
import type { Reduced } from "../../polyhedra/diagnosis/relative-interior.js";
import type { Objective, Polyhedron } from "../../polyhedra/polyhedron.js";

/** Minimise cᵀx over rows that have an interior, in integers and in the coordinates of the affine hull. */
export interface Program {
  readonly rows: Rows;
  /** All 0 if the objective is constant on the set. */
  readonly c: Vector<bigint>;
  /** The user's objective, negated if it is to be maximised, is unit·cᵀx + offset. */
  readonly unit: Rational;
  readonly offset: Rational;
}

/** A user's program whose set is not empty, in its three forms. */
export interface Problem {
  readonly set: Polyhedron & { readonly objective: Objective };
  readonly reduced: Reduced;
  readonly program: Program;
}

/** The same problem as a minimisation. */
export function minimized(objective: Objective): Objective {
  const { c, constant, sense } = objective;
  if (sense === "minimize") return objective;
  return { c: c.map((entry) => entry.neg()), constant: constant.neg(), sense: "minimize" };
}

export function programOf({ hull, space, rows }: Reduced, objective: Objective): Program {
  const { c, constant } = minimized(objective);
  const whole = withoutCommonFactor(restricted([[...primitive(c), 0n]], space)[0].slice(0, -1));
  // The scale shows along any direction of the hull in which the objective changes.
  const k = whole.findIndex((entry) => entry !== 0n);
  const slope = (d: Vector<bigint>): Rational =>
    dot(
      c,
      d.map((entry) => Rational.of(entry, d[hull.free[k]])),
    );
  return {
    rows,
    c: whole,
    unit: k < 0 ? Rational.ONE : slope(space.vector(k)).div(Rational.of(whole[k])),
    offset: dot(hull.point, c).add(constant),
  };
}

/** The minimised objective at x. */
export function objectiveAt({ c, unit, offset }: Program, x: Point): Rational {
  return unit.mul(Rational.of(integerDot(c, x), x[c.length])).add(offset);
}
