import { withoutCommonFactor } from "../../arithmetic/rational/integer-vectors.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import { along, type Vector } from "../../arithmetic/rational/vectors.js";
import type { Subspace } from "../../barrier/polytope.js";
import type { Polyhedron } from "../polyhedron.js";
import type { Empty } from "./farkas.js";
import { coordinates } from "./integer-system.js";
import { recessionOf, type Recession } from "./recession.js";
import { relativeInterior, type Reduced } from "./relative-interior.js";

/** point + t·direction is in the set for every t ≥ 0, and along a line for every t. Both are in the user's coordinates. */
export interface Unbounded {
  readonly status: "unbounded";
  readonly point: Vector;
  /** In coprime integers. */
  readonly direction: Vector;
  readonly line: boolean;
  readonly dimension: number;
  readonly tightRows: readonly number[];
}

/** With status `ok` the set is bounded too, so it has a centre. */
export type Diagnosis = Empty | Unbounded | Reduced;

/** The point of the subspace that has these coordinates. */
export function embed({ point, basis }: Subspace, coordinates: Vector): Vector {
  return basis.reduce((x, direction, k) => along(x, coordinates[k], direction), point);
}

/** A ray or line in the hull's coordinates, taken to the user's. */
export function unboundedAlong({ space, point, dimension, tightRows }: Reduced, recession: Recession): Unbounded {
  const direction = withoutCommonFactor(space.member([...recession.direction, 0n]));
  return {
    status: "unbounded",
    point: coordinates(space.member(point)),
    direction: direction.slice(0, -1).map((entry) => Rational.of(entry)),
    line: recession.line,
    dimension,
    tightRows,
  };
}

/** A ray or line of the set; undefined when it is proved to be bounded. */
export function unboundedness(reduced: Reduced): Unbounded | undefined {
  const recession = recessionOf(reduced.rows, reduced.dimension);
  return recession && unboundedAlong(reduced, recession);
}

/** Whether the set has an analytic centre, with a proof either way. */
export function diagnose(polyhedron: Polyhedron): Diagnosis {
  const reduced = relativeInterior(polyhedron);
  return reduced.status === "empty" ? reduced : (unboundedness(reduced) ?? reduced);
}
