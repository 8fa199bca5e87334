import { toSignificant } from "../../arithmetic/rational/format-rational.js";
import { exactSlacks } from "../../barrier/polytope.js";
import { certify, tightestPart, type Certificate } from "../../certify/certify.js";
import { describePart, type PrintedEnclosure } from "../../certify/describe.js";
import type { Operation } from "./operations.js";
import { REQUIREMENTS, requirementsOf } from "./requirements.js";
import { exactly, type Failure, type Solver } from "./solver.js";
import type { Trial } from "./trial.js";

/** A requirement that an answer is proved to miss: lhs > rhs. For `inside`, lhs = bᵢ − aᵢᵀx ≥ 0 for some row. */
export interface Breach {
  readonly name: string;
  readonly requirement: string;
  readonly lhs: PrintedEnclosure | null;
  readonly rhs: PrintedEnclosure | null;
}

export interface Finding {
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

export interface Standard {
  readonly operation: Operation;
  readonly tolerance: number;
}

export function failed(trial: Trial, failure: Failure): Finding {
  return { trial, verdict: "violates", x: null, failure, breaches: [] };
}

function judge(trial: Trial, x: number[], { operation, tolerance }: Standard): Finding {
  const { prepared, v, allowance } = trial;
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
    certify(requirementsOf(operation, tolerance, granted), { polytope, inputs: { v, x: answer } }, { prepared });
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
export async function examine(solver: Solver, trial: Trial, standard: Standard): Promise<Finding> {
  const reply = await solver.ask(trial.problem);
  return "failure" in reply ? failed(trial, reply.failure) : judge(trial, reply.x, standard);
}
