import { unitsOf } from "../../arithmetic/rational/format-rational.js";
import { integerDot, magnitude } from "../../arithmetic/rational/integer-vectors.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import type { Vector } from "../../arithmetic/rational/vectors.js";
import { coordinates, homogeneous, type Point, type Rows } from "../../polyhedra/diagnosis/integer-system.js";
import { satisfies, type Reduced } from "../../polyhedra/diagnosis/relative-interior.js";
import { decimalLattice, isDecimal } from "./decimal-lattice.js";

const DIGITS_PER_BIT = Math.log10(2);

/** For each coordinate, decimal places at which rounding them all uses up less than half of any slack. */
function safePlaces(rows: Rows, x: Point): number[] {
  const n = x.length - 1;
  const slacks = rows.map((row) => magnitude(integerDot(row, x)) - magnitude(x[n]));
  return x.slice(0, n).map((_, j) => {
    const steepest = rows.reduce((most, row, i) => Math.max(most, magnitude(row[j]) - slacks[i]), -Infinity);
    return Math.max(Math.ceil((steepest + Math.log2(2 * n)) * DIGITS_PER_BIT), 0);
  });
}

function rounded(x: Rational, places: number): Rational {
  return Rational.scientific(unitsOf(x, -places, "nearest"), -places);
}

/**
 * A point near the interior point x that meets the rows, in the user's coordinates and in as few decimals as will do.
 * It has fractions only if the hull holds no point without them.
 */
export function shortSolution({ hull, space }: Reduced, rows: Rows, x: Point): Vector {
  const exact = coordinates(x);
  const safe = safePlaces(rows, x);
  for (let places = 0; places <= Math.max(...safe); places++) {
    const y = homogeneous(exact.map((entry, k) => rounded(entry, Math.min(places, safe[k]))));
    const solution = satisfies(rows, [], y) ? coordinates(space.member(y)) : undefined;
    if (solution?.every(isDecimal)) return solution;
  }
  const { offsets, periods } = decimalLattice(hull);
  const y = exact.map((entry, k) => {
    const [offset, period] = [Rational.of(offsets[k] % periods[k]), Rational.of(periods[k])];
    const places = safe[k] + Math.ceil(magnitude(periods[k]) * DIGITS_PER_BIT);
    return rounded(entry.sub(offset).div(period), places).mul(period).add(offset);
  });
  return coordinates(space.member(homogeneous(y)));
}
