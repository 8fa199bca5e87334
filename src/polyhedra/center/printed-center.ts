import { toSignificant, unitsOf } from "../../arithmetic/rational/format-rational.js";
import { integerDot, magnitude, shifted } from "../../arithmetic/rational/integer-vectors.js";
import { absolute, integerRoot } from "../../arithmetic/rational/integers.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import { dot, type Vector } from "../../arithmetic/rational/vectors.js";
import { embed } from "../diagnosis/diagnose.js";
import { coordinates, homogeneous, integerRows, type Point, type Rows } from "../diagnosis/integer-system.js";
import type { Reduced } from "../diagnosis/relative-interior.js";
import type { Polyhedron } from "../polyhedron.js";

/** The centre in the user's coordinates, as decimal strings, with a bound that holds for those very strings. */
export interface PrintedCenter {
  readonly center: readonly string[];
  readonly errorBound: string;
}

/** A point x of the hull with ‖x − ω‖ₓ ≤ radius, and bounds on the coordinates of the unit ball of ‖·‖ₓ. */
export interface Enclosed {
  readonly point: Point;
  readonly radius: Rational;
  readonly widths: Vector;
}

/** Decimal places for each coordinate, such that rounding uses a small part of 10^−digits in the Hessian norm. */
function decimalPlaces(rows: Rows, x: Point, digits: number): number[] {
  const n = x.length - 1;
  const slacks = rows.map((row) => magnitude(integerDot(row, x)) - magnitude(x[n]));
  return x.slice(0, n).map((_, j) => {
    const steepest = rows.reduce((most, row, i) => Math.max(most, magnitude(row[j]) - slacks[i]), -Infinity);
    const forNorm = steepest * Math.log10(2) + Math.log10(2 * n * Math.sqrt(rows.length));
    return digits + Math.ceil(Math.max(forNorm, 1));
  });
}

/** ‖y − x‖ₓ, rounded up to a multiple of 2⁻ᵇⁱᵗˢ. */
export function distanceBound(rows: Rows, y: Point, x: Point, bits: number): Rational {
  const n = x.length - 1;
  const h = x.map((entry, j) => y[j] * x[n] - entry * y[n]);
  const squares = rows.reduce((sum, row) => {
    const change = absolute(integerDot(row, h));
    const units = change === 0n ? 0n : shifted(change, bits) / (integerDot(row, x) * y[n]) + 1n;
    return sum + units * units;
  }, 0n);
  return squares === 0n ? Rational.ZERO : Rational.dyadic(integerRoot(squares) + 1n, BigInt(bits));
}

/** Rounds x to decimals. Undefined unless that is proved to give `digits` digits, in each coordinate and in the norm. */
export function printedCenter(
  polyhedron: Polyhedron,
  reduced: Reduced,
  enclosed: Enclosed,
  digits: number,
): PrintedCenter | undefined {
  const { hull, tightRows } = reduced;
  const { point, radius, widths } = enclosed;
  const tight = new Set(tightRows);
  const rows = integerRows(polyhedron.A, polyhedron.b).filter((_, i) => !tight.has(i));
  const x = embed(hull, coordinates(point));
  const exact = homogeneous(x);
  const places = decimalPlaces(rows, exact, digits);
  const rounded = x.map((entry, j) => Rational.scientific(unitsOf(entry, -places[j], "nearest"), -places[j]));

  const allowed = Rational.scientific(1n, -digits);
  const accurate = x.every((entry, j) => {
    const spread = radius.mul(
      dot(
        widths,
        hull.basis.map((d) => d[j].abs()),
      ),
    );
    const error = spread.add(rounded[j].sub(entry).abs());
    // |ωⱼ| is at least |xⱼ| less the spread.
    return error.compare(allowed) <= 0 || error.compare(allowed.mul(entry.abs().sub(spread))) <= 0;
  });
  // Four bits a digit, and 64 more, put the rounding of this sum far below what is asked.
  const distance = radius.add(distanceBound(rows, homogeneous(rounded), exact, 4 * digits + 64));
  if (!accurate || distance.compare(allowed.div(Rational.of(2))) > 0) return undefined;
  // At ω and at the rounded point each slack is within a factor 1 ± distance of its value at x, so this holds in either norm.
  const errorBound = distance.div(Rational.ONE.sub(distance));
  return { center: rounded.map(toDecimalText), errorBound: toSignificant(errorBound, 2, "up") };
}

/** A terminating decimal in full. Its digits are fewer than those of its numerator and four times its denominator's. */
function toDecimalText(x: Rational): string {
  return toSignificant(x, 4 * x.toString().length);
}
