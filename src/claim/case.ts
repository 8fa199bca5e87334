import type { Vector } from "../arithmetic/rational/vectors.js";
import type { Polytope } from "../barrier/polytope.js";
import { entriesOf, type Fields, type Inputs } from "./fields.js";

/** One exact instance of a claim. */
export interface Case {
  readonly polytope: Polytope;
  readonly inputs: Inputs;
}

/** The points of a case that must lie inside P, in the order of the claim's fields. There is at least one. */
export function pointsOf(fields: Fields, { inputs }: Case): { name: string; point: Vector }[] {
  const points: { name: string; point: Vector }[] = [];
  for (const { name, kind, value } of entriesOf(fields, inputs)) {
    if (kind === "point") points.push({ name, point: value });
    if (kind === "subspace") points.push({ name: `${name}.point`, point: value.point });
  }
  return points;
}

/** The point from which a lone case looks for ω. */
export function startOf(fields: Fields, instance: Case): Vector {
  return pointsOf(fields, instance)[0].point;
}
