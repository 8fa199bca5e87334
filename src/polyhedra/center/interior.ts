import { integerRow, rowProducts, type IntegerRow } from "../../arithmetic/dense/integer-rows.js";
import type { Vector } from "../../arithmetic/rational/vectors.js";
import type { Hull } from "../diagnosis/affine-hull.js";
import { inflatedCenter } from "../diagnosis/inflated-center.js";
import { homogeneous, type Point } from "../diagnosis/integer-system.js";
import type { Polyhedron } from "../polyhedron.js";

/** What the search for a centre needs of a diagnosis. The set may be unbounded. */
export interface Interior {
  readonly dimension: number;
  /** The rows that take part in the barrier, in the hull's coordinates. */
  readonly rows: readonly IntegerRow[];
  /** Every slack is positive there. */
  readonly point: Point;
  /** The user's inequalities that hold with equality throughout the set. */
  readonly tightRows: readonly number[];
  /** May be left out if it is the whole space. */
  readonly hull?: Hull;
}

/** The user's inequalities in integers. Rows that were read as digits stay so. */
export function userRows(polyhedron: Polyhedron): IntegerRow[] {
  return (polyhedron.rows ?? polyhedron.A).map((a, i) => integerRow(a, polyhedron.b[i]));
}

/**
 * Most large sets have no equalities and a point that is easy to find, or given. This checks one without making a
 * BigInt of each entry, as the diagnosis does. Undefined says nothing about the set.
 */
export function plainInterior(polyhedron: Polyhedron, given?: Vector): Interior | undefined {
  const dimension = polyhedron.variables.length;
  if (polyhedron.beq.length > 0 || polyhedron.b.length <= dimension) return undefined;
  const rows = userRows(polyhedron);
  const point = given ? homogeneous(given) : inflatedCenter(rows, dimension);
  const isInside = point && rowProducts(rows, point).every((slack) => slack > 0n);
  return isInside ? { dimension, rows, point, tightRows: [] } : undefined;
}
