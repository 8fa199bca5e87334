import { Rational } from "../../arithmetic/rational/rational.js";
import { primitive, type Vector } from "../../arithmetic/rational/vectors.js";
import { findInterior } from "../../polyhedra/diagnosis/find-interior.js";
import { homogeneous, type Rows } from "../../polyhedra/diagnosis/integer-system.js";
import type { Reduced } from "../../polyhedra/diagnosis/relative-interior.js";
import { CentralPath, type PathOptions, type Work } from "./central-path.js";
import type { Chart } from "./chart.js";
import { dualBound } from "./dual-bound.js";
import { objectiveAt, objectiveFor, type Program } from "./program.js";
import { shortSolution } from "./short-solution.js";

/** Between two looks at the exact point, λ − cᵀx falls by a factor within these. */
const LONGEST_STAGE = 1e-3;
const SHORTEST_STAGE = 0.9;
/** The gap is about λ − cᵀx, and rounding adds up to half of that. So λ − cᵀx goes to this share of the gap allowed. */
const ROOM = Rational.of(1, 4);

export interface Answer {
  /** Feasible, and in the user's coordinates. */
  readonly x: Vector;
  /** A proved lower bound on the minimised objective. */
  readonly bound: Rational;
}

const least = (a: Rational, b: Rational): Rational => (a.compare(b) <= 0 ? a : b);

/** The rows of the set where the minimised objective is at most `level`. */
function levelRows({ rows, c, unit, offset }: Program, level: Rational): Rows {
  return [...rows, primitive([...c.map((entry) => Rational.of(-entry)), level.sub(offset).div(unit)])];
}

/** The set has an interior, so rows that are tight together must include the objective's: 0 is then a sharp bound. */
function isOptimumZero(program: Program): boolean {
  return findInterior(levelRows(program, Rational.ZERO), program.c.length).kind === "tight";
}

/** A short point and a dual bound, if they are within `allowed` of each other. */
function prove(program: Program, { hull }: Reduced, chart: Chart, allowed: Rational): Answer | undefined {
  const cost = dualBound(program, chart);
  if (!cost) return undefined;
  const bound = objectiveFor(program, cost);
  const level = objectiveAt(program, chart.x).add(program.unit.mul(chart.height));
  if (level.sub(bound).compare(allowed) > 0) return undefined;
  return { x: shortSolution(hull, levelRows(program, level), chart.x), bound };
}

/**
 * Follows the path until the gap is proved to be at most `gap` times both |objective| and the first λ − cᵀx.
 * The second keeps a large constant from hiding the whole set. If the optimum is 0, the first is replaced by 1.
 */
export function optimize(
  program: Program,
  reduced: Reduced,
  options: PathOptions & { readonly gap: number },
): { work: Work; answer?: Answer } {
  const path = new CentralPath(program, homogeneous(reduced.interior), options);
  const { work } = path;
  if (!path.center()) return { work };
  const tolerance = Rational.fromDouble(options.gap);
  const range = program.unit.mul(path.here().height);
  const goalAt = (size: Rational): Rational => tolerance.mul(least(size, range));
  let isZero: boolean | undefined;
  for (;;) {
    const chart = path.here();
    const height = program.unit.mul(chart.height);
    const size = objectiveAt(program, chart.x).abs();
    // No relative gap can be reached at an optimum of 0, and the path alone cannot tell 0 from a tiny number.
    const seemsZero = height.compare(goalAt(Rational.ONE)) <= 0 && size.mul(ROOM).compare(height) <= 0;
    if (seemsZero) isZero ??= isOptimumZero(program);
    const allowed = goalAt(isZero ? Rational.ONE : size);
    const factor = allowed.mul(ROOM).div(height).toNumber();
    const answer = factor >= 1 ? prove(program, reduced, chart, allowed) : undefined;
    if (answer) return { work, answer };
    if (!path.follow(Math.min(Math.max(factor, LONGEST_STAGE), SHORTEST_STAGE))) return { work };
  }
}
