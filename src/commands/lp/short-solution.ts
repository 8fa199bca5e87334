import { unitsOf } from "../../arithmetic/rational/format-rational.js";
import { integerDot, magnitude } from "../../arithmetic/rational/integer-vectors.js";
import { bitLength, gcd, lcm, tenTo } from "../../arithmetic/rational/integers.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import { overCommonDenominator, type Matrix, type Vector } from "../../arithmetic/rational/vectors.js";
import type { Subspace } from "../../barrier/polytope.js";
import { coordinates, homogeneous, type Point, type Rows } from "../../polyhedra/diagnosis/integer-system.js";
import { satisfies, type Reduced } from "../../polyhedra/diagnosis/relative-interior.js";

/** At the coordinates offsetsₖ + periodsₖ · (any decimal), every variable is a decimal if that can be so at all. */
interface DecimalLattice {
  readonly offsets: Vector<bigint>;
  readonly periods: Vector<bigint>;
}

/** The number without its factors 2 and 5. */
function nonDecimalPart(denominator: bigint): bigint {
  return denominator / gcd(denominator, tenTo(bitLength(denominator)));
}

export function isDecimal({ denominator }: Rational): boolean {
  return tenTo(bitLength(denominator)) % denominator === 0n;
}

/** p and q such that p·a + q·b is the greatest common divisor, up to its sign, which is returned with them. */
function bezout(a: bigint, b: bigint): { p: bigint; q: bigint; divisor: bigint } {
  let [last, next] = [
    { p: 1n, q: 0n, divisor: a },
    { p: 0n, q: 1n, divisor: b },
  ];
  while (next.divisor !== 0n) {
    const times = last.divisor / next.divisor;
    const rest = { p: last.p - times * next.p, q: last.q - times * next.q, divisor: last.divisor % next.divisor };
    [last, next] = [next, rest];
  }
  return last;
}

/**
 * A whole u with rowᵀ(u, 1) divisible by the modulus, for each row in turn. A row that cannot be met is passed over.
 * Throughout, the solutions so far are u plus the whole combinations of the generators.
 */
function solveCongruences(rows: Matrix<bigint>, n: number, modulus: bigint): Vector<bigint> {
  const mix = (p: bigint, x: Vector<bigint>, q: bigint, y: Vector<bigint>): bigint[] =>
    x.map((entry, k) => (p * entry + q * y[k]) % modulus);
  const zero = new Array<bigint>(n).fill(0n);
  const generators = zero.map((_, k) => zero.with(k, 1n));
  let u = zero;
  for (const row of rows) {
    const effect = (x: Vector<bigint>): bigint => integerDot(x, row) % modulus;
    // Recombine the generators so that only the first has an effect on this row.
    for (let k = 1; k < n; k++) {
      const [first, other] = [generators[0], generators[k]];
      const [a, b] = [effect(first), effect(other)];
      if (b === 0n) continue;
      const { p, q, divisor } = bezout(a, b);
      [generators[0], generators[k]] = [mix(p, first, q, other), mix(-b / divisor, first, a / divisor, other)];
    }
    const { p, divisor } = bezout(effect(generators[0]), modulus);
    const excess = effect(u) + row[n];
    if (excess % divisor !== 0n) continue;
    u = mix(1n, u, -p * (excess / divisor), generators[0]);
    generators[0] = mix(modulus / divisor, generators[0], 0n, zero);
  }
  return u;
}

/** Equalities such as 3x + 7y = 1 turn most decimal x into a fraction y. This finds the x that they do not. */
function decimalLattice({ point, basis }: Subspace): DecimalLattice {
  const periods = basis.map((d) => nonDecimalPart(overCommonDenominator(d).denominator));
  if (basis.length === 0 || point.every(isDecimal)) return { offsets: basis.map(() => 0n), periods };
  const variables = point.map((entry, j) => overCommonDenominator([...basis.map((d) => d[j]), entry]));
  const moduli = variables.map(({ denominator }) => nonDecimalPart(denominator));
  const modulus = moduli.reduce(lcm);
  const rows = variables.flatMap(({ numerators }, j) =>
    moduli[j] === 1n ? [] : [numerators.map((entry) => entry * (modulus / moduli[j]))],
  );
  return { offsets: solveCongruences(rows, basis.length, modulus), periods };
}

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
