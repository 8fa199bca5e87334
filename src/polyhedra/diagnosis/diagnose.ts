import { Rational } from "../../arithmetic/rational/rational.js";
import { along, primitive, zeros, type Vector } from "../../arithmetic/rational/vectors.js";
import type { Subspace } from "../../barrier/polytope.js";
import type { Polyhedron } from "../polyhedron.js";
import type { Empty } from "./farkas.js";
import { findRecession, type Recession } from "./recession.js";
import { relativeInterior, type Reduced } from "./relative-interior.js";

/** point + t·direction is in the set for every t ≥ 0, and along a line for every t. Both are in the user's coordinates. */
export interface Unbounded extends Recession {
  readonly status: "unbounded";
  readonly point: Vector;
  readonly dimension: number;
  readonly tightRows: readonly number[];
}

/** With status `ok` the set is bounded too, so it has a centre. */
export type Diagnosis = Empty | Unbounded | Reduced;

/** The point of the subspace that has these coordinates. */
export function embed({ point, basis }: Subspace, coordinates: Vector): Vector {
  return basis.reduce((x, direction, k) => along(x, coordinates[k], direction), point);
}

/** Whether the set has an analytic centre, with a proof either way. */
export function diagnose(polyhedron: Polyhedron): Diagnosis {
  const reduced = relativeInterior(polyhedron);
  if (reduced.status === "empty") return reduced;
  const { polytope, dimension, hull, interior, tightRows } = reduced;
  const recession = findRecession(polytope.A, dimension);
  if (!recession) return reduced;
  const direction = embed({ point: zeros(hull.point.length), basis: hull.basis }, recession.direction);
  return {
    status: "unbounded",
    point: embed(hull, interior),
    direction: primitive(direction).map((entry) => Rational.of(entry)),
    line: recession.line,
    dimension,
    tightRows,
  };
}
