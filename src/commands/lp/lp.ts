import { integerDot } from "../../arithmetic/rational/integer-vectors.js";
import { InputError } from "../../input-error.js";
import type { Method } from "../../polyhedra/center/take-step.js";
import { findLine, findRay } from "../../polyhedra/diagnosis/recession.js";
import { relativeInterior } from "../../polyhedra/diagnosis/relative-interior.js";
import type { Sense, Polyhedron } from "../../polyhedra/polyhedron.js";
import { reasonFor, type EmptyReason } from "../../polyhedra/reason.js";
import type { Answer } from "./answer.js";
import { boundedPart, wholeProgram, type BoundedPart } from "./bounded-part.js";
import { optimize } from "./optimize.js";
import { programOf, type Problem } from "./program.js";
import type { PathOptions, Step, Work } from "./central-path.js";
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

export interface Optimal extends Attempt, Answer {
  readonly status: "optimal";
  readonly maximize: boolean;
}

export interface Unfinished extends Attempt {
  readonly status: "not-converged";
}

/** With the path's answer for the part of the program that has one, unless the iterations ran out. */
export type OptimalRay = UnboundedOptimalSet & (Omit<Optimal, "status"> | Attempt);

export type LpResult = Optimal | Unfinished | EmptyReason | UnboundedObjective | OptimalRay;

function follow(problem: Problem, part: BoundedPart, options: LpOptions): Optimal | Unfinished {
  const { set, reduced } = problem;
  const { work, answer } = optimize(problem, part, options);
  const { method, step } = options;
  const attempt = { ...work, method, step, dimension: reduced.dimension, variables: set.variables };
  if (!answer) return { status: "not-converged", ...attempt };
  return { status: "optimal", ...answer, maximize: set.objective.sense === "maximize", ...attempt };
}

/** The optimum with a proved gap if there is one, and the proved reason if the paper's assumption fails. */
export function lp(polyhedron: Polyhedron, options: LpOptions): LpResult {
  const { objective } = polyhedron;
  if (!objective) {
    throw new InputError('there is no objective: give "c" in JSON, an N row in MPS, or a minimize line in .ine');
  }
  const reduced = relativeInterior(polyhedron);
  if (reduced.status === "empty") return reasonFor(polyhedron, reduced, options.sense) as EmptyReason;
  const { dimension, point } = reduced;
  const program = programOf(reduced, objective);
  const problem = { set: { ...polyhedron, objective }, reduced, program };

  const levelSet = [...program.rows, program.c.map((entry) => -entry)];
  const ray = findRay(levelSet, dimension);
  const line = ray && integerDot(program.c, ray) < 0n ? undefined : findLine(levelSet, dimension);
  const direction = line ?? ray;
  if (!direction) return follow(problem, wholeProgram(program, point), options);
  const reason = whyUnbounded(problem, { direction, line: line !== undefined });
  if (reason.status === "unbounded") return reason;
  return { ...follow(problem, boundedPart(program, point, ray ?? direction), options), ...reason };
}
