import { toExactText } from "../../arithmetic/rational/format-rational.js";
import { isSafe } from "../../arithmetic/rational/integers.js";
import type { Rational } from "../../arithmetic/rational/rational.js";
import type { Vector } from "../../arithmetic/rational/vectors.js";
import { hasCopies, type Polytope } from "../../barrier/polytope.js";
import { storedForm, type Case } from "../../claim/case.js";
import type { Claim } from "../../claim/claim.js";
import { mapInputs, type Field, type Inputs } from "../../claim/fields.js";
import { InputError } from "../../input-error.js";
import { isJsonObject, parseJson, type Json } from "../json/json.js";
import { refuseStrayConstraints } from "../json/other-fields.js";
import { checkFormatVersion, polytopeFromJson } from "../json/polytope-json.js";
import { readMatrix, readNumber, readVector, wrongKind } from "../json/values.js";
import { noteOnText, storedClaim } from "./stored-claim.js";

/** An integer that any JSON reader keeps, or else a string that holds a decimal or a fraction. */
type ExactNumber = number | string;

/** A case as it stands in a file: plain data, with the claim's inputs and its `formula`, if any, beside these. */
export interface CaseJson {
  /** 2 if the polytope has `copies`. */
  readonly formatVersion: 1 | 2;
  readonly claim: string;
  readonly polytope: {
    readonly A: readonly Vector<ExactNumber>[];
    readonly b: Vector<ExactNumber>;
    readonly copies?: readonly number[];
  };
  readonly [field: string]: unknown;
}

export interface ClaimedCase {
  readonly claim: Claim;
  readonly instance: Case;
  /** Which text the claim is, where the file leaves room for doubt. */
  readonly note?: string;
}

function writeNumber(x: Rational): ExactNumber {
  return x.denominator === 1n && isSafe(x.numerator) ? Number(x.numerator) : toExactText(x);
}

export function vectorToJson(x: Vector): Vector<ExactNumber> {
  return x.map(writeNumber);
}

export function polytopeToJson(polytope: Polytope): CaseJson["polytope"] {
  const { A, b, copies } = polytope;
  return { A: A.map(vectorToJson), b: vectorToJson(b), ...(hasCopies(polytope) && { copies }) };
}

export function caseToJson(claim: Claim, instance: Case): CaseJson {
  const { polytope, inputs } = storedForm(claim.inputs, instance);
  const fields = Object.entries(mapInputs(claim.inputs, inputs, vectorToJson)).filter(
    ([, value]) => value !== undefined,
  );
  const formula = claim.formula === undefined ? {} : { formula: claim.formula };
  return {
    formatVersion: hasCopies(polytope) ? 2 : 1,
    claim: claim.id,
    polytope: polytopeToJson(polytope),
    ...Object.fromEntries(fields),
    ...formula,
  };
}

function readField({ kind }: Field, value: Json | undefined, name: string, { A }: Polytope): Inputs[string] {
  const n = A[0].length;
  if (kind === "number") return readNumber(value, name);
  if (kind === "row-vector") return readVector(value, name, A.length);
  if (kind === "point" || kind === "vector") return readVector(value, name, n);
  if (kind === "basis") return value === undefined || value === null ? undefined : readMatrix(value, name, n);
  if (kind === "subspace") {
    if (!isJsonObject(value)) throw wrongKind(value, name, 'an object with "point" and "basis"');
    return { point: readVector(value.point, `${name}.point`, n), basis: readMatrix(value.basis, `${name}.basis`, n) };
  }
  const { numerator, denominator } = readNumber(value, name);
  const most = kind === "row" ? A.length : n;
  if (denominator === 1n && numerator >= 1n && numerator <= most) return Number(numerator);
  throw new InputError(`${name} must be a whole number from 1 to ${most}`);
}

/** Reads a case and checks its shape; `validateCase` checks its mathematics. It may hold other data too. */
export function caseFromJson(value: Json, claims?: readonly Claim[]): ClaimedCase {
  if (!isJsonObject(value)) throw wrongKind(value, "a case", 'an object with "claim" and "polytope"');
  checkFormatVersion(value);
  const claim = storedClaim(value.claim, value.formula, claims);
  refuseStrayConstraints(value, Object.keys(claim.inputs));
  const polytope = polytopeFromJson(value.polytope, "polytope");
  const inputs: Record<string, Inputs[string]> = {};
  for (const [name, field] of Object.entries(claim.inputs)) {
    // An input may be called "constructor", which every object seems to have.
    inputs[name] = readField(field, Object.hasOwn(value, name) ? value[name] : undefined, name, polytope);
  }
  return { claim, instance: { polytope, inputs }, note: noteOnText(claim, value.formula) };
}

/** Undoes `caseToJson`. */
export function reviveCase(stored: CaseJson, claims?: readonly Claim[]): ClaimedCase {
  return caseFromJson(parseJson(JSON.stringify(stored)), claims);
}
