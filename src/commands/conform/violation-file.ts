import type { Vector } from "../../arithmetic/rational/vectors.js";
import { isJsonObject, parseJson, stringifyJson } from "../../formats/json/json.js";
import { polytopeFromJson } from "../../formats/json/polytope-json.js";
import { readNumber, readVector, wrongKind } from "../../formats/json/values.js";
import { InputError } from "../../input-error.js";
import type { Standard } from "./examine.js";
import type { Operation } from "./operations.js";
import type { SolverCounterexample } from "./result.js";
import { spelledOut, type Problem } from "./solver.js";

/** Where an operation's violation is kept, relative to the reports. */
export function violationFile(operation: Operation): string {
  return `violations/${operation}.json`;
}

/** One line, so that the file can also be piped straight into the solver. */
export function violationToText({ operation, tolerance }: Standard, counterexample: SolverCounterexample): string {
  return `${stringifyJson({ formatVersion: 1, operation, tolerance, ...spelledOut(counterexample) })}\n`;
}

function nearestDoubles(x: Vector): number[] {
  const doubles = x.map((entry) => entry.toNumber());
  if (doubles.every(Number.isFinite)) return doubles;
  throw new InputError("a number is too large for a double");
}

/** Reads a saved violation, or any {A, b, v}. Each number stands for the nearest double. */
export function violationFromText(text: string, operation: Operation): { problem: Problem; tolerance?: number } {
  const value = parseJson(text);
  if (!isJsonObject(value)) throw wrongKind(value, "a saved violation", 'an object with "A", "b" and "v"');
  if (value.operation !== undefined && value.operation !== operation) {
    throw new InputError(`it was saved for the operation ${stringifyJson(value.operation)}, not for "${operation}"`);
  }
  const { A, b } = polytopeFromJson(value, "case");
  const v = readVector(value.v, "v", A[0].length);
  const tolerance = value.tolerance === undefined ? undefined : readNumber(value.tolerance, "tolerance").toNumber();
  if (tolerance !== undefined && !(tolerance > 0 && tolerance <= 1)) {
    throw new InputError("tolerance must be above 0 and at most 1");
  }
  return { problem: { A: A.map(nearestDoubles), b: nearestDoubles(b), v: nearestDoubles(v) }, tolerance };
}
