import { zeros, type Vector } from "../arithmetic/rational/vectors.js";
import type { Polytope } from "../barrier/polytope.js";
import { diagnose, embed, type Diagnosis } from "../polyhedra/diagnosis/diagnose.js";
import { entriesOf, type Fields, type Inputs } from "./fields.js";

/** One exact instance of a claim. */
export interface Case {
  readonly polytope: Polytope;
  readonly inputs: Inputs;
}

/** The points of a case that must lie inside P, in the order of the claim's fields. */
export function pointsOf(fields: Fields, { inputs }: Case): { name: string; point: Vector }[] {
  const points: { name: string; point: Vector }[] = [];
  for (const { name, kind, value } of entriesOf(fields, inputs)) {
    if (kind === "point") points.push({ name, point: value });
    if (kind === "subspace") points.push({ name: `${name}.point`, point: value.point });
  }
  return points;
}

const diagnoses = new WeakMap<Polytope, Diagnosis>();

/** Whether a polytope is empty, flat or unbounded. It is found once for each, since it costs linear programs. */
export function diagnosisOf(polytope: Polytope): Diagnosis {
  const { A, b } = polytope;
  const names = { rowNames: A.map((_, i) => `A[${i}]`), variables: A[0].map((_, j) => `x${j + 1}`) };
  const diagnosis = diagnoses.get(polytope) ?? diagnose({ ...names, A, b, Aeq: [], beq: [], equalityNames: [] });
  diagnoses.set(polytope, diagnosis);
  return diagnosis;
}

/** The point from which a lone case looks for ω: its first, or else one found inside P. Only a valid case has one. */
export function startOf(fields: Fields, instance: Case): Vector {
  const first = pointsOf(fields, instance).at(0);
  if (first) return first.point;
  const diagnosis = diagnosisOf(instance.polytope);
  if (diagnosis.status === "empty") return zeros(instance.polytope.A[0].length);
  return diagnosis.status === "ok" ? embed(diagnosis.hull, diagnosis.interior) : diagnosis.point;
}
