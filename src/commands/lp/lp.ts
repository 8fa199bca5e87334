import { decimalExponent, toExactText, toSignificant, unitsOf } from "../../arithmetic/rational/format-rational.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import { dot } from "../../arithmetic/rational/vectors.js";
import { InputError } from "../../input-error.js";
import type { Method } from "../../polyhedra/center/take-step.js";
import { homogeneous } from "../../polyhedra/diagnosis/integer-system.js";
import { relativeInterior } from "../../polyhedra/diagnosis/relative-interior.js";
import type { Sense, Objective, Polyhedron } from "../../polyhedra/polyhedron.js";
import { reasonFor, type EmptyReason } from "../../polyhedra/reason.js";
import type { PathOptions, Work } from "./central-path.js";
import { isDecimal } from "./decimal-lattice.js";
import { optimize, type Answer } from "./optimize.js";
import { minimized, programOf } from "./program.js";
import { shortSolution } from "./short-solution.js";
import type { Step } from "./step-rules.js";
import { whyUnbounded, type UnboundedObjective, type UnboundedOptimalSet } from "./unbounded.js";

export interface LpOptions extends PathOptions {
  /** The relative gap to prove. */
  readonly gap: number;
  /** The sense that the file was read with. */
  readonly sense: Sense;
}

interface Attempt extends Readonly<Work> {
  readonly method: Method;
  readonly step: Step;
  /** Of the affine hull. */
  readonly dimension: number;
  readonly variables: readonly string[];
}

interface PrintedAnswer {
  /** At x, in the user's sense and with the constant. If it is no decimal, it is rounded away from the optimum. */
  readonly objective: string;
  /** Exactly feasible as it is written. */
  readonly x: readonly string[];
  /** The optimum is better than `objective` by at most this. */
  readonly gap: string;
}

export interface Optimal extends Attempt, PrintedAnswer {
  readonly status: "optimal";
  readonly maximize: boolean;
}

export interface Unfinished extends Attempt {
  readonly status: "not-converged";
}

export type LpResult = Optimal | Unfinished | EmptyReason | UnboundedObjective | UnboundedOptimalSet;

/** An objective that must be rounded keeps more digits than a double has. */
const LEAST_DIGITS = 20;
const NO_WORK: Work = { iterations: 0, steps: 0, lineSearches: 0, factorizations: 0 };

/** A decimal in full, even where a fraction would be shorter. Four digits for each character of the fraction hold it. */
function spelled(x: Rational): string {
  return isDecimal(x) ? toSignificant(x, 4 * x.toString().length) : toExactText(x);
}

/** The next decimal above a fraction, with digits enough that the gap barely grows. */
function decimalAbove(value: Rational, gap: Rational): Rational {
  const exponent = Math.min(decimalExponent(value) - LEAST_DIGITS, decimalExponent(gap) - 3);
  return Rational.scientific(unitsOf(value, exponent, "up"), exponent);
}

function printedAnswer(objective: Objective, { x, bound }: Answer, tolerance: number): PrintedAnswer {
  const { c, constant } = minimized(objective);
  const exact = dot(c, x).add(constant);
  const gap = exact.equals(bound) ? exact.abs().mul(Rational.fromDouble(tolerance)) : exact.sub(bound);
  const value = isDecimal(exact) ? exact : decimalAbove(exact, gap);
  return {
    objective: spelled(objective.sense === "minimize" ? value : value.neg()),
    x: x.map(spelled),
    gap: toSignificant(value.sub(bound), 2, "up"),
  };
}

/** The optimum with a proved gap, or the proved reason why the paper's assumption fails. */
export function lp(polyhedron: Polyhedron, options: LpOptions): LpResult {
  const { objective, variables } = polyhedron;
  if (!objective) {
    throw new InputError('there is no objective: give "c" in JSON, an N row in MPS, or a minimize line in .ine');
  }
  const reduced = relativeInterior(polyhedron);
  if (reduced.status === "empty") return reasonFor(polyhedron, reduced, options.sense) as EmptyReason;
  const program = programOf(reduced, objective);
  const unbounded = whyUnbounded(polyhedron, objective, reduced, program);
  if (unbounded) return unbounded;

  const { work, answer } = program.c.some((entry) => entry !== 0n)
    ? optimize(program, reduced, options)
    : {
        work: NO_WORK,
        answer: { x: shortSolution(reduced.hull, program.rows, homogeneous(reduced.interior)), bound: program.offset },
      };
  const attempt = { ...work, method: options.method, step: options.step, dimension: reduced.dimension, variables };
  if (!answer) return { status: "not-converged", ...attempt };
  const printed = printedAnswer(objective, answer, options.gap);
  return { status: "optimal", ...printed, maximize: objective.sense === "maximize", ...attempt };
}
