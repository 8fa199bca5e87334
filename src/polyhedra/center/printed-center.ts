import { toSignificant, unitsOf } from "../../arithmetic/rational/format-rational.js";
import { integerDot, magnitude, shifted } from "../../arithmetic/rational/integer-vectors.js";
import { absolute, integerRoot } from "../../arithmetic/rational/integers.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import { dot, type Vector } from "../../arithmetic/rational/vectors.js";
import { embed } from "../diagnosis/diagnose.js";
import { coordinates, homogeneous, integerRows, type Point, type Rows } from "../diagnosis/integer-system.js";
import type { Reduced } from "../diagnosis/relative-interior.js";
import type { Polyhedron } from "../polyhedron.js";
import { Frame } from "./frame.js";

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
  /** In the hull's coordinates, which spares most of the work when those are the user's. */
  readonly known?: Surroundings;
}

/** The inequalities that are not always tight, in the user's coordinates, and their slacks at a point. */
interface Surroundings {
  readonly rows: Rows;
  readonly axes: Frame;
  readonly slacks: Vector<bigint>;
}

function surroundings({ A, b }: Polyhedron, { tightRows }: Reduced, x: Point): Surroundings {
  const tight = new Set(tightRows);
  const rows = integerRows(A, b).filter((_, i) => !tight.has(i));
  return { rows, axes: Frame.axes(rows, x.length - 1), slacks: rows.map((row) => integerDot(row, x)) };
}

/** Decimal places for each coordinate, such that rounding uses a small part of 10^−digits in the Hessian norm. */
function decimalPlaces({ axes, slacks }: Surroundings, x: Point, digits: number): number[] {
  const { matrix, shifts } = axes.rounded.quotients(slacks);
  const { m, n, entries } = matrix;
  const largest = new Float64Array(n);
  for (let i = 0; i < m; i++)
    for (let j = 0; j < n; j++) largest[j] = Math.max(largest[j], Math.abs(entries[i * n + j]));
  return shifts.map((shift, j) => {
    const steepest = Math.log2(largest[j]) - shift + magnitude(x[n]);
    const forNorm = steepest * Math.log10(2) + Math.log10(2 * n * Math.sqrt(m));
    return digits + Math.ceil(Math.max(forNorm, 1));
  });
}

/** ‖y − x‖ₓ, rounded up to a multiple of 2⁻ᵇⁱᵗˢ, given the slacks at x. */
export function distanceBound(rows: Rows, slacks: Vector<bigint>, y: Point, x: Point, bits: number): Rational {
  const n = x.length - 1;
  const h = x.map((entry, j) => y[j] * x[n] - entry * y[n]);
  const squares = rows.reduce((sum, row, i) => {
    const change = absolute(integerDot(row, h));
    const units = change === 0n ? 0n : shifted(change, bits) / (slacks[i] * y[n]) + 1n;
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
  const { hull, dimension } = reduced;
  const { point, radius, widths } = enclosed;
  const known = dimension === polyhedron.variables.length ? enclosed.known : undefined;
  const x = known ? coordinates(point) : embed(hull, coordinates(point));
  const exact = known ? point : homogeneous(x);
  const around = known ?? surroundings(polyhedron, reduced, exact);
  const places = decimalPlaces(around, exact, digits);
  const rounded = x.map((entry, j) => Rational.scientific(unitsOf(entry, -places[j], "nearest"), -places[j]));

  const allowed = Rational.scientific(1n, -digits);
  const accurate = x.every((entry, j) => {
    const width = known
      ? widths[j]
      : dot(
          widths,
          hull.basis.map((d) => d[j].abs()),
        );
    const spread = radius.mul(width);
    const error = spread.add(rounded[j].sub(entry).abs());
    // |ωⱼ| is at least |xⱼ| less the spread.
    return error.compare(allowed) <= 0 || error.compare(allowed.mul(entry.abs().sub(spread))) <= 0;
  });
  // Four bits a digit, and 64 more, put the rounding of this sum far below what is asked.
  const distance = radius.add(distanceBound(around.rows, around.slacks, homogeneous(rounded), exact, 4 * digits + 64));
  if (!accurate || distance.compare(allowed.div(Rational.of(2))) > 0) return undefined;
  // At ω and at the rounded point each slack is within a factor 1 ± distance of its value at x, so this holds in either norm.
  const errorBound = distance.div(Rational.ONE.sub(distance));
  return { center: rounded.map(toDecimalText), errorBound: toSignificant(errorBound, 2, "up") };
}

/** A terminating decimal in full. Its digits are fewer than those of its numerator and four times its denominator's. */
function toDecimalText(x: Rational): string {
  return toSignificant(x, 4 * x.toString().length);
}
