import { entriesOf, integerRow, rowProducts, type IntegerRow } from "../../arithmetic/dense/integer-rows.js";
import { magnitude, shifted } from "../../arithmetic/rational/integer-vectors.js";
import type { Vector } from "../../arithmetic/rational/vectors.js";
import type { Hull } from "../diagnosis/affine-hull.js";
import { guessInterior } from "../diagnosis/guess-interior.js";
import { homogeneous, type Point } from "../diagnosis/integer-system.js";
import type { Polyhedron } from "../polyhedron.js";
import type { LocalView } from "./local-view.js";

/** What the search for a centre needs of a diagnosis. The set may be unbounded. */
export interface Interior {
  readonly dimension: number;
  /** The rows that take part in the barrier, in the hull's coordinates. */
  readonly rows: readonly IntegerRow[];
  /** Every slack is positive there. */
  readonly point: Point;
  /** Those slacks, if they are at hand. */
  readonly slacks?: Vector<bigint>;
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
  const point = given ? homogeneous(given) : guessInterior(rows, dimension);
  if (!point) return undefined;
  const slacks = rowProducts(rows, point);
  return slacks.every((slack) => slack > 0n) ? { dimension, rows, point, slacks, tightRows: [] } : undefined;
}

/** A point is lopsided along a direction if one end of its chord is this many times as far as the other. */
const LOPSIDED = 2 ** 40;

/**
 * The view from part of the way along each chord on which the point is lopsided; undefined if there is none. Newton's
 * method needs two steps for each digit that this gains at once, and a set with wide exponents has thousands.
 */
export function lessLopsided(view: LocalView): LocalView | undefined {
  const { frame, shifts, dense } = view.hessian;
  const { least, most } = dense.columnRanges();
  const signs = shifts.map((_, k) => (most[k] > -LOPSIDED * least[k] ? 1n : -least[k] > LOPSIDED * most[k] ? -1n : 0n));
  if (signs.every((sign) => sign === 0n)) return undefined;
  const rows = frame.rows.map(entriesOf);
  const z = signs.map((sign, k) => {
    const bitsTo = (row: Vector<bigint>, i: number): number =>
      sign * row[k] < 0n ? magnitude(view.slacks[i]) - magnitude(row[k]) - shifts[k] : Infinity;
    const bits = rows.reduce((nearest, row, i) => Math.min(nearest, bitsTo(row, i)), Infinity);
    // Each of the n moves takes under 1/n of any slack.
    return bits < Infinity ? shifted(sign, Math.floor(bits - Math.log2(4 * frame.n))) : 0n;
  });
  return z.some((entry) => entry !== 0n) ? view.moved(z, 0) : undefined;
}
