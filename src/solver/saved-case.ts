import { axes, type Vector } from "../arithmetic/rational/vectors.js";
import { validateCase } from "../certify/validate.js";
import { isJsonObject, stringifyJson, type Json } from "../formats/json/json.js";
import { polytopeFromJson } from "../formats/json/polytope-json.js";
import { readMatrix, readNumber, readVector, wrongKind } from "../formats/json/values.js";
import { InputError } from "../input-error.js";
import type { Operation } from "./operations.js";
import { caseOf, nearestDoubles, problemFields, spelledOut, withRowsWrittenOut, type Problem } from "./problem.js";
import type { ConformResult } from "./result.js";
import { FURTHEST, trialOf, withFullAllowance, type Trial } from "./trial.js";

/** A problem that the user has kept, in a file or in `examples`. */
export interface SavedCase {
  /** Where it stands, such as "examples[0]". */
  readonly source: string;
  readonly trial: Trial;
  readonly tolerance?: number;
}

/** Where an operation's violation is kept, relative to the reports. */
export function violationFile(operation: Operation): string {
  return `violations/${operation}.json`;
}

/** One line, so that the file can also be piped straight into the solver. Undefined if the solver conforms. */
export function violationToText({
  operation,
  tolerance,
  counterexample,
  violation,
}: ConformResult): string | undefined {
  if (!counterexample) return undefined;
  const standard = { operation, tolerance, ...(violation?.fullAllowance && { fullAllowance: true }) };
  return `${stringifyJson({ formatVersion: 1, ...standard, ...spelledOut(counterexample) })}\n`;
}

/** The same case for a test file. It is JavaScript and JSON at once, with each double in its shortest spelling. */
export function exampleLine({ counterexample, violation }: ConformResult): string {
  return JSON.stringify({ ...counterexample, x: undefined, fullAllowance: violation?.fullAllowance || undefined });
}

/** The operation that a case was saved for, if it names one and it is not this one. */
export function otherOperation(value: Json | undefined, operation: Operation): string | undefined {
  const named = isJsonObject(value) ? value.operation : undefined;
  return named === undefined || named === operation ? undefined : stringifyJson(named);
}

/** Checks a problem before any solver is started. */
export function checkedTrial(operation: Operation, problem: Problem): Trial {
  validateCase(problemFields(operation), caseOf(problem));
  const trial = trialOf(operation, problem);
  if (trial) return trial;
  const limit = FURTHEST[operation];
  const far = limit < Infinity ? `v is more than ${limit} from ω in the Hessian norm, or ` : "";
  throw new InputError(`${operation} cannot be judged here: ${far}doubles are too coarse to hold an answer`);
}

function doubles(x: Vector): number[] {
  const nearest = nearestDoubles(x);
  if (nearest) return nearest;
  throw new InputError("a number is too large for a double");
}

/** Reads a saved violation, or any {A, b, v}. Each number stands for the nearest double. */
export function savedCaseFromJson(value: Json | undefined, operation: Operation, source: string): SavedCase {
  if (!isJsonObject(value)) throw wrongKind(value, "a saved case", 'an object with "A", "b" and "v"');
  const other = otherOperation(value, operation);
  if (other) throw new InputError(`it was saved for the operation ${other}, not for "${operation}"`);
  const { directions, fullAllowance, ...rest } = value;
  if (directions !== undefined && operation !== "cycle-point") {
    throw new InputError(`it has directions, which only "cycle-point" is given, and not "${operation}"`);
  }
  const { A, b } = withRowsWrittenOut(polytopeFromJson(rest, "case"));
  const n = A[0].length;
  const tolerance = value.tolerance === undefined ? undefined : readNumber(value.tolerance, "tolerance").toNumber();
  if (tolerance !== undefined && !(tolerance > 0 && tolerance <= 1)) {
    throw new InputError("tolerance must be above 0 and at most 1");
  }
  const basis = directions === undefined ? axes(n) : readMatrix(directions, "directions", n);
  const trial = checkedTrial(operation, {
    A: A.map(doubles),
    b: doubles(b),
    v: doubles(readVector(value.v, "v", n)),
    ...(operation === "cycle-point" && { directions: basis.map(doubles) }),
  });
  return { source, trial: (fullAllowance === true && withFullAllowance(trial)) || trial, tolerance };
}
