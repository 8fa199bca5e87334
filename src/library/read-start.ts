import type { Matrix } from "../arithmetic/rational-vectors.js";
import { basis, interiorPoint } from "../cases/fields.js";
import { diagnose } from "../certify/diagnosis/diagnose.js";
import { Domain } from "../certify/domain.js";
import { validateCase } from "../certify/validate.js";
import { readMatrix, readVector } from "../formats/json-values.js";
import { polytopeFromJson } from "../formats/polytope-json.js";
import { InputError } from "../input-error.js";
import { asJson } from "./read-data.js";

const FIELDS = { v: interiorPoint(), directions: basis() };

/** A caller's polytope, with a point inside it that we find. */
export function readInterior(given: unknown): Domain {
  const polytope = polytopeFromJson(asJson(given), "polytope");
  const rowNames = polytope.A.map((_, i) => `A[${i}]`);
  const variables = polytope.A[0].map((_, j) => `x[${j}]`);
  const diagnosis = diagnose({ ...polytope, variables, rowNames, Aeq: [], beq: [], equalityNames: [] });
  if (diagnosis.status !== "ok") throw new InputError(`the polytope is ${diagnosis.status}, so it has no centre`);
  if (diagnosis.tightRows.length === 0) return new Domain(polytope, diagnosis.interior);
  throw new InputError(`the polytope has no interior: row ${rowNames[diagnosis.tightRows[0]]} has no slack anywhere`);
}

/** A caller's polytope, with their own v as its interior point, and their basis if they gave one. */
export function readStart(given: unknown, v: unknown, directions?: unknown): { domain: Domain; basis?: Matrix } {
  const polytope = polytopeFromJson(asJson(given), "polytope");
  const n = polytope.A[0].length;
  const inputs = {
    v: readVector(asJson(v), "v", n),
    directions: directions === undefined ? undefined : readMatrix(asJson(directions), "directions", n),
  };
  return { domain: validateCase(FIELDS, { polytope, inputs }), basis: inputs.directions };
}
