import { toExactText } from "../../arithmetic/rational/format-rational.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import { dot, zeros, type Vector } from "../../arithmetic/rational/vectors.js";
import { unboundedAlong } from "../../polyhedra/diagnosis/diagnose.js";
import type { Empty, Multiplier } from "../../polyhedra/diagnosis/farkas.js";
import type { Recession } from "../../polyhedra/diagnosis/recession.js";
import { relativeInterior } from "../../polyhedra/diagnosis/relative-interior.js";
import type { Objective, Polyhedron } from "../../polyhedra/polyhedron.js";
import { unboundedReason, type UnboundedReason, type WeightedRow } from "../../polyhedra/reason.js";
import { minimized, type Problem } from "./program.js";

/** The objective improves without end along the ray. */
export interface UnboundedObjective extends UnboundedReason {
  readonly certificate: UnboundedReason["certificate"] & {
    /** The objective's change along `direction`. */
    readonly slope: string;
  };
}

/** The objective has a bound, so it has an optimum; and it is constant along the ray or line. */
export interface UnboundedOptimalSet extends Omit<UnboundedReason, "status"> {
  readonly status: "unbounded-optimal-set";
  readonly certificate: UnboundedReason["certificate"] & {
    /** Written as aᵀx ≥ b or aᵀx = b and multiplied, these rows add up to c, or to −c in a maximisation. */
    readonly rows: readonly WeightedRow[];
    readonly equalities: readonly WeightedRow[];
    /** No feasible point has a better objective. */
    readonly bound: string;
  };
}

/** The directions that stay in the set and lower cᵀx by 1 or more. That demand is the last row. */
function improvingDirections(polyhedron: Polyhedron, c: Vector): Polyhedron {
  const { A, beq } = polyhedron;
  const falling = c.map((entry) => entry.neg());
  return { ...polyhedron, A: [...A, falling], b: [...zeros(A.length), Rational.ONE], beq: zeros(beq.length) };
}

/** Farkas's proof that no direction improves is a solution of the dual program, times the last row's multiplier. */
function boundFrom(
  { b, beq, rowNames, equalityNames }: Polyhedron,
  objective: Objective,
  { rows, equalities, gap }: Empty,
): Pick<UnboundedOptimalSet["certificate"], "rows" | "equalities" | "bound"> {
  const ownRows = rows.filter(({ index }) => index < b.length);
  const sum = (multipliers: readonly Multiplier[], sides: Vector): Rational =>
    multipliers.reduce((total, { index, multiplier }) => total.add(multiplier.mul(sides[index])), Rational.ZERO);
  const named = (multipliers: readonly Multiplier[], names: readonly string[]): WeightedRow[] =>
    multipliers.map(({ index, multiplier }) => ({
      index,
      name: names[index],
      multiplier: toExactText(multiplier.div(gap)),
    }));
  const least = sum(ownRows, b).add(sum(equalities, beq)).div(gap);
  return {
    rows: named(ownRows, rowNames),
    equalities: named(equalities, equalityNames),
    bound: toExactText(objective.constant.add(objective.sense === "minimize" ? least : least.neg())),
  };
}

/** The proof that the level sets have no centres. The objective falls along the ray if it does along any. */
export function whyUnbounded(
  { set, reduced }: Problem,
  recession: Recession,
): UnboundedObjective | UnboundedOptimalSet {
  const { objective } = set;
  const unbounded = unboundedAlong(reduced, recession);
  const reason = unboundedReason(set, unbounded);
  const slope = dot(objective.c, unbounded.direction);
  if (slope.sign !== 0) return { ...reason, certificate: { ...reason.certificate, slope: toExactText(slope) } };
  const improving = relativeInterior(improvingDirections(set, minimized(objective).c));
  if (improving.status === "ok") throw new Error("the objective falls along a ray that was not found");
  const certificate = { ...reason.certificate, ...boundFrom(set, objective, improving) };
  return { ...reason, status: "unbounded-optimal-set", certificate };
}
