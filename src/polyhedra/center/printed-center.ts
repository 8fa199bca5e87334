import { rowProducts, type IntegerRow } from "../../arithmetic/dense/integer-rows.js";
import { WideMatrix, type Quotients } from "../../arithmetic/dense/wide-matrix.js";
import { toSignificant, unitsOf } from "../../arithmetic/rational/format-rational.js";
import { magnitude, shifted } from "../../arithmetic/rational/integer-vectors.js";
import { absolute, integerRoot } from "../../arithmetic/rational/integers.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import { dot, type Vector } from "../../arithmetic/rational/vectors.js";
import { embed } from "../diagnosis/diagnose.js";
import { coordinates, homogeneous, type Point } from "../diagnosis/integer-system.js";
import type { Polyhedron } from "../polyhedron.js";
import { userRows, type Interior } from "./interior.js";
import type { LocalView } from "./local-view.js";

/** The centre in the user's coordinates, as decimal strings, with a bound that holds for those very strings. */
export interface PrintedCenter {
  readonly center: readonly string[];
  readonly errorBound: string;
}

/** A point x of the hull with ‖x − ω‖ₓ ≤ radius. A hull that is one point has no view. */
export interface Enclosed {
  readonly point: Point;
  readonly radius: Rational;
  readonly view?: LocalView;
}

/** The inequalities that are not always tight, in the user's coordinates. */
function looseRows(polyhedron: Polyhedron, { tightRows }: Interior): IntegerRow[] {
  const tight = new Set(tightRows);
  return userRows(polyhedron).filter((_, i) => !tight.has(i));
}

/** Decimal places for each coordinate, such that rounding uses a small part of 10^−digits in the Hessian norm. */
function decimalPlaces({ matrix, shifts }: Quotients, x: Point, digits: number): number[] {
  const { least, most } = matrix.columnRanges();
  return shifts.map((shift, j) => {
    const steepest = Math.log2(Math.max(-least[j], most[j])) - shift + magnitude(x[matrix.n]);
    const forNorm = steepest * Math.log10(2) + Math.log10(2 * matrix.n * Math.sqrt(matrix.m));
    return digits + Math.ceil(Math.max(forNorm, 1));
  });
}

/** ‖y − x‖ₓ, rounded up to a multiple of 2⁻ᵇⁱᵗˢ, given the slacks at x. */
export function distanceBound(
  rows: readonly IntegerRow[],
  slacks: Vector<bigint>,
  y: Point,
  x: Point,
  bits: number,
): Rational {
  const n = x.length - 1;
  const h = x.map((entry, j) => y[j] * x[n] - entry * y[n]);
  const squares = rowProducts(rows, h).reduce((sum, change, i) => {
    const units = change === 0n ? 0n : shifted(absolute(change), bits) / (slacks[i] * y[n]) + 1n;
    return sum + units * units;
  }, 0n);
  return squares === 0n ? Rational.ZERO : Rational.dyadic(integerRoot(squares) + 1n, BigInt(bits));
}

/** Rounds x to decimals. Undefined unless that is proved to give `digits` digits, in each coordinate and in the norm. */
export function printedCenter(
  polyhedron: Polyhedron,
  interior: Interior,
  enclosed: Enclosed,
  digits: number,
): PrintedCenter | undefined {
  const hull = interior.dimension < polyhedron.variables.length ? interior.hull : undefined;
  const { point, radius, view } = enclosed;
  const widths = view?.widths() ?? [];
  const x = hull ? embed(hull, coordinates(point)) : coordinates(point);
  const exact = hull ? homogeneous(x) : point;
  // Where the view's coordinates are the user's, most of the work is done.
  const known = hull ? undefined : view;
  const rows = known ? interior.rows : looseRows(polyhedron, interior);
  const slacks = known?.slacks ?? rowProducts(rows, exact);
  const quotients =
    known?.frame.rows === rows
      ? { matrix: known.dense, shifts: known.hessian.shifts }
      : new WideMatrix(rows, x.length).quotients(slacks);
  const places = decimalPlaces(quotients, exact, digits);
  const rounded = x.map((entry, j) => Rational.scientific(unitsOf(entry, -places[j], "nearest"), -places[j]));

  const allowed = Rational.scientific(1n, -digits);
  const accurate = x.every((entry, j) => {
    const sizes = hull?.basis.map((d) => d[j].abs());
    const spread = radius.mul(sizes ? dot(widths, sizes) : widths[j]);
    const error = spread.add(rounded[j].sub(entry).abs());
    // |ωⱼ| is at least |xⱼ| less the spread.
    return error.compare(allowed) <= 0 || error.compare(allowed.mul(entry.abs().sub(spread))) <= 0;
  });
  // Four bits a digit, and 64 more, put the rounding of this sum far below what is asked.
  const distance = radius.add(distanceBound(rows, slacks, homogeneous(rounded), exact, 4 * digits + 64));
  if (!accurate || distance.compare(allowed.div(Rational.of(2))) > 0) return undefined;
  // At ω and at the rounded point each slack is within a factor 1 ± distance of its value at x, so this holds in either norm.
  const errorBound = distance.div(Rational.ONE.sub(distance));
  return { center: rounded.map(toDecimalText), errorBound: toSignificant(errorBound, 2, "up") };
}

/** A terminating decimal in full. Its digits are fewer than those of its numerator and four times its denominator's. */
function toDecimalText(x: Rational): string {
  return toSignificant(x, 4 * x.toString().length);
}
