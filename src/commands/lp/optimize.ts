import { parseRational } from "../../arithmetic/rational/parse-rational.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import { primitive } from "../../arithmetic/rational/vectors.js";
import type { Rows } from "../../polyhedra/diagnosis/integer-system.js";
import { findInside } from "../../polyhedra/diagnosis/relative-interior.js";
import { answerAt, type Allowance, type Answer } from "./answer.js";
import type { BoundedPart } from "./bounded-part.js";
import { CentralPath, type PathOptions, type Work } from "./central-path.js";
import type { Chart } from "./chart.js";
import { provedGap } from "./dual-bound.js";
import { objectiveAt, type Problem, type Program } from "./program.js";
import { shortSolution } from "./short-solution.js";

/** Between two looks at the exact point, λ − cᵀx falls by a factor within these. */
const LEAST_FACTOR = 1e-3;
const GREATEST_FACTOR = 0.9;
/** The gap is about λ − cᵀx, and rounding adds up to half of that. So λ − cᵀx goes to this share of the gap allowed. */
const ROOM = Rational.of(1, 4);

const NO_WORK: Work = { iterations: 0, steps: 0, lineSearches: 0, factorizations: 0 };

const least = (a: Rational, b: Rational): Rational => (a.compare(b) <= 0 ? a : b);

/** The rows of the set where the minimised objective is at most `level`. */
function levelRows({ rows, c, unit, offset }: Program, level: Rational): Rows {
  return [...rows, primitive([...c.map((entry) => Rational.of(-entry)), level.sub(offset).div(unit)])];
}

/** The set has an interior and the objective varies, so only at the optimum is a level set flat but not empty. */
function isOptimumZero(program: Program): boolean {
  const level = findInside(levelRows(program, Rational.ZERO), [], program.c.length);
  return level.status === "ok" && level.dimension < program.c.length;
}

/** A short point and a bound on the optimum, if they are close enough. */
function prove(problem: Problem, part: BoundedPart, chart: Chart, allowed: Allowance): Answer | undefined {
  const { set, reduced, program } = problem;
  const gap = provedGap(chart.frame, chart.slacks);
  if (!gap) return undefined;
  const [value, height] = [objectiveAt(part.program, chart.x), program.unit.mul(chart.height)];
  const x = shortSolution(reduced, levelRows(program, value.add(height)), part.whole(chart.x));
  return answerAt(set, x, value.sub(gap.mul(height)), allowed);
}

/**
 * Follows the path until the gap is proved to be at most `gap` times both |optimum| and the first λ − cᵀx.
 * The second keeps a large constant from hiding the whole set. If the optimum is 0, the first is replaced by 1.
 */
export function optimize(
  problem: Problem,
  part: BoundedPart,
  options: PathOptions & { readonly gap: number },
): { work: Work; answer?: Answer } {
  const { program } = part;
  // The ratio as the user wrote it, since its double may be slightly larger.
  const tolerance = parseRational(String(options.gap));
  if (program.c.every((entry) => entry === 0n)) {
    const { set, reduced } = problem;
    const x = shortSolution(reduced, reduced.rows, reduced.point);
    return { work: NO_WORK, answer: answerAt(set, x, program.offset, (value) => tolerance.mul(value.abs())) };
  }
  const path = new CentralPath(program, part.start, options);
  const { work } = path;
  if (!path.center()) return { work };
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
    const allowed = (value: Rational): Rational => goalAt(isZero ? Rational.ONE : value.abs());
    const factor = allowed(size).mul(ROOM).div(height).toNumber();
    const answer = factor >= 1 ? prove(problem, part, chart, allowed) : undefined;
    if (answer) return { work, answer };
    if (!path.follow(Math.min(Math.max(factor, LEAST_FACTOR), GREATEST_FACTOR))) return { work };
  }
}
