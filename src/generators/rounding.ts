import { decimalExponent, unitsOf } from "../arithmetic/rational/format-rational.js";
import { Rational } from "../arithmetic/rational/rational.js";
import type { Vector } from "../arithmetic/rational/vectors.js";
import { FINE_RUNG, RUNGS, type PreparedPolytope } from "../certify/prepared-polytope.js";
import type { EnclosingBarrier } from "../certify/enclosing-barrier.js";

/** The first answer that `work` gives from the `first` rung on. It returns undefined to ask for more precision. */
export function withEnoughPrecision<Result>(
  prepared: PreparedPolytope,
  work: <T>(barrier: EnclosingBarrier<T>) => Result | undefined,
  rungs = RUNGS.length,
  first = FINE_RUNG,
): Result | undefined {
  for (let rung = first; rung < rungs; rung++) {
    const result = work(prepared.barrier(rung));
    if (result !== undefined) return result;
  }
  return undefined;
}

/** The middle of a box, exactly; undefined if it is unknown. */
export function middleOf<T>({ num }: EnclosingBarrier<T>, x: Vector<T>): Vector | undefined {
  const middle = x.map((entry) => num.enclosure(num.midpoint(entry))?.bounds(0)[0]);
  return middle.every((entry) => entry !== undefined) ? middle : undefined;
}

/** For each coordinate k with 10ᵏ so small that moving all by that much moves a vector `tolerance` in ‖·‖_at. */
export function gridExponents<T>(barrier: EnclosingBarrier<T>, at: Vector<T>, tolerance: number): number[] | undefined {
  const { num } = barrier;
  const share = Math.log10(tolerance / barrier.n);
  const exponents = barrier.axisBounds(at).map((bound) => {
    const size = num.enclosure(bound);
    if (!size) return NaN;
    const inDoubles = size.hi > 1e-280 && size.hi < 1e280;
    return Math.floor(share - (inDoubles ? Math.log10(size.hi) : decimalExponent(size.bounds(0)[1]) + 1));
  });
  return exponents.every(Number.isFinite) ? exponents : undefined;
}

/** The multiple of 10^exponent nearest to the middle of x. */
function onGrid<T>(barrier: EnclosingBarrier<T>, x: T, exponent: number): Rational | undefined {
  // Below 1e13 a few roundings move this by less than 0.01, so doubles find the nearest integer unless it is a near tie.
  const units = Math.abs(exponent) < 200 ? barrier.num.toNumber(x) / 10 ** exponent : NaN;
  const nearest = Math.round(units);
  if (Math.abs(units) < 1e13 && Math.abs(units - nearest) < 0.48) return Rational.scientific(BigInt(nearest), exponent);
  const middle = middleOf(barrier, [x])?.[0];
  return middle && Rational.scientific(unitsOf(middle, exponent, "nearest"), exponent);
}

/**
 * Short decimals within `tolerance` of x in ‖·‖_at; undefined if x is not known that well.
 * A point that is rounded in its own norm by less than 1 stays inside P.
 */
export function roundWithin<T>(
  barrier: EnclosingBarrier<T>,
  x: Vector<T>,
  at: Vector<T>,
  tolerance: number,
): Vector | undefined {
  const { num } = barrier;
  if (num.compare(barrier.distance(x, x, at), num.near(tolerance)) !== -1) return undefined;
  const exponents = gridExponents(barrier, at, tolerance);
  if (!exponents) return undefined;
  const rounded = x.map((entry, j) => onGrid(barrier, entry, exponents[j]));
  return rounded.every((entry) => entry !== undefined) ? rounded : undefined;
}
