import { toSignificant } from "../arithmetic/rational/format-rational.js";
import type { Vector } from "../arithmetic/rational/vectors.js";
import type { Barrier } from "../barrier/barrier.js";
import { exactSlacks } from "../barrier/polytope.js";
import { certify, tightestPart, type Certificate } from "../certify/certify.js";
import { describePart, type PrintedEnclosure } from "../certify/describe.js";
import { defineClaim, type Claim } from "../claim/claim.js";
import { basis, interiorPoint } from "../claim/fields.js";
import { middleOf, withEnoughPrecision } from "../generators/rounding.js";
import type { Operation, Standard } from "./operations.js";
import { exactly } from "./problem.js";
import type { Failure, Solver } from "./solver.js";
import type { Trial } from "./trial.js";

/** Each requirement, where δ is the tolerance plus the allowance. */
const REQUIREMENTS = {
  inside: "Ax > b",
  center: "‖x − ω‖_ω ≤ δ",
  "newton-point": "‖x − x*‖_v ≤ δ",
  "cycle-point": "‖x − yⁿ‖_ω ≤ δ",
  "corollary-2.5": "‖x − ω‖_ω ≤ (1 + ε)ε²/(1 − ε) + 2δ",
  "theorem-1.2": "‖x − ω‖_ω ≤ 23√n ε² + δ",
  descent: "F(x) − F(v) ≤ 2δ(ε + δ)",
} as const;

/** What an answer x inside P must meet, as a claim that the precision ladder can decide. */
function requirementsOf(operation: Operation, tolerance: number, allowance: number): Claim {
  return defineClaim({
    id: operation,
    statement: `x answers ${operation} from v.`,
    expected: "open",
    inputs: { v: interiorPoint(), directions: basis(), x: interiorPoint() },
    evaluate({ barrier, num: { add, sub, mul, div, log, sqrt, square, below, atMost } }, { v, directions, x }) {
      const delta = add(tolerance, allowance);
      if (operation === "cycle-point") {
        const error = barrier.distance(x, barrier.cyclePoint(v, directions), barrier.center());
        return { name: "cycle-point", sides: () => ({ lhs: error, rhs: delta }) };
      }
      const [epsilon, error] = [barrier.distanceToCenter(v), barrier.distanceToCenter(x)];
      if (operation === "center") return { name: "center", sides: () => ({ lhs: error, rhs: delta }) };
      if (operation === "newton-step") {
        // A slack at v is at most 1 + ε times that at ω, so δ in the norm at v is less than 2δ in the norm at ω.
        const bound = add(div(mul(add(1, epsilon), square(epsilon)), sub(1, epsilon)), mul(2, delta));
        return [
          { name: "newton-point", sides: () => ({ lhs: barrier.distance(x, barrier.newtonPoint(v), v), rhs: delta }) },
          { name: "corollary-2.5", given: below(epsilon, 1), sides: () => ({ lhs: error, rhs: bound }) },
        ];
      }
      // The solver chooses its directions, so there is no one point to match.
      const given = atMost(epsilon, "1/6");
      const bound = add(mul(23, sqrt(barrier.n), square(epsilon)), delta);
      const rise = log(mul(...barrier.num.quotients(barrier.slacks(v), barrier.slacks(x))));
      return [
        { name: "theorem-1.2", given, sides: () => ({ lhs: error, rhs: bound }) },
        // Where F ≤ F(v) its gradient is shorter than 2ε, so moving by δ raises it by less than this.
        { name: "descent", given, sides: () => ({ lhs: rise, rhs: mul(2, delta, add(epsilon, delta)) }) },
      ];
    },
  });
}

/** A requirement that an answer is proved to miss: lhs > rhs. For `inside`, lhs = bᵢ − aᵢᵀx ≥ 0 for some row. */
export interface Breach {
  readonly name: string;
  readonly requirement: string;
  readonly lhs: PrintedEnclosure | null;
  readonly rhs: PrintedEnclosure | null;
}

export interface Judgement {
  readonly trial: Trial;
  readonly verdict: "conforms" | "violates" | "undecided";
  readonly x: number[] | null;
  readonly failure: Failure | null;
  readonly breaches: readonly Breach[];
  /** A proved lower bound on the largest lhs/rhs, if x is inside P. */
  readonly ratio?: number;
  /** Whether x conforms only because doubles are too coarse, at this problem, to hold a better answer for sure. */
  readonly excused?: boolean;
}

export function failed(trial: Trial, failure: Failure): Judgement {
  return { trial, verdict: "violates", x: null, failure, breaches: [] };
}

function judge(trial: Trial, x: number[], { operation, tolerance }: Standard): Judgement {
  const { prepared, v, directions, allowance } = trial;
  const { polytope } = prepared;
  const answer = exactly(x);
  const excess = exactSlacks(polytope, answer)
    .find((slack) => slack.sign <= 0)
    ?.neg();
  if (excess) {
    const lhs = [toSignificant(excess, 17, "down"), toSignificant(excess, 17, "up")] as const;
    const breach = { name: "inside", requirement: REQUIREMENTS.inside, lhs, rhs: ["0", "0"] as const };
    return { trial, verdict: "violates", x, failure: null, breaches: [breach] };
  }
  const certifyWith = (granted: number): Certificate =>
    certify(
      requirementsOf(operation, tolerance, granted),
      { polytope, inputs: { v, directions, x: answer } },
      { prepared },
    );
  const certificate = certifyWith(allowance);
  const breaches = certificate.parts
    .filter((part) => part.verdict === "fails")
    .map((part) => describePart(part))
    .map(({ name, lhs, rhs }) => ({ name, requirement: REQUIREMENTS[name as keyof typeof REQUIREMENTS], lhs, rhs }));
  const verdict = breaches.length > 0 ? "violates" : certificate.verdict === "holds" ? "conforms" : "undecided";
  const excused = verdict === "conforms" && !trial.resolvable && certifyWith(trial.plainAllowance).verdict === "fails";
  return { trial, verdict, x, failure: null, breaches, ratio: tightestPart(certificate)?.ratio, excused };
}

/** Puts one problem to the solver, and judges its reply with certified arithmetic. */
export async function examine(solver: Solver, trial: Trial, standard: Standard): Promise<Judgement> {
  const reply = await solver.ask(trial.problem);
  return "failure" in reply ? failed(trial, reply.failure) : judge(trial, reply.x, standard);
}

function truePoint<T>(barrier: Barrier<T>, operation: Operation, { v, directions }: Trial): Vector<T> {
  const { num } = barrier;
  if (operation === "newton-step") return barrier.newtonPoint(num.vector(v));
  if (operation !== "cycle-point") return barrier.center();
  return barrier.cyclePoint(
    num.vector(v),
    directions?.map((d) => num.vector(d)),
  );
}

/** An enclosure this narrow, in the Hessian norm, is far finer than doubles. */
const NARROW = 1e-40;

/** The true answer in doubles. A `cycle` has none, and gets ω. Null if it is beyond the precision ladder. */
export function trueAnswer(operation: Operation, trial: Trial): number[] | null {
  const answer = withEnoughPrecision(trial.prepared, (barrier) => {
    const { num } = barrier;
    const x = truePoint(barrier, operation, trial);
    if (num.compare(barrier.distance(x, x, barrier.center()), num.near(NARROW)) !== -1) return undefined;
    // The middle of an enclosure that holds 0 is noise.
    return x.map((entry) => (num.compare(entry, num.zero) ? (middleOf(barrier, [entry])?.[0].toNumber() ?? NaN) : 0));
  });
  return answer ?? null;
}
