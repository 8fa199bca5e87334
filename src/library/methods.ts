import { toSignificant } from "../arithmetic/format-rational.js";
import { isNarrow, isNarrowBeside } from "../arithmetic/narrow.js";
import { Rational } from "../arithmetic/rational.js";
import type { Vector } from "../arithmetic/rational-vectors.js";
import type { Barrier } from "../barrier/barrier.js";
import { Float64Barrier } from "../barrier/float64-barrier.js";
import { DEFAULT_DIGITS } from "../campaigns/arithmetics.js";
import { decimalBarrier } from "../campaigns/bare.js";
import type { Domain } from "../certify/domain.js";
import { withEnoughPrecision } from "../generators/rounding.js";
import { LIMITS } from "../limits.js";
import type { Enclosure, Exact, Polytope } from "./data.js";
import { wholeNumber } from "./read-data.js";
import { readInterior, readStart } from "./read-start.js";

/** The paper's method in one arithmetic. It throws where that arithmetic reaches no answer. */
export interface Method<Coordinate> {
  /** ω, the analytic centre. */
  readonly center: (polytope: Polytope) => Coordinate[];
  /** Where one full Newton step from v ends. */
  readonly newtonPoint: (polytope: Polytope, v: readonly Exact[]) => Coordinate[];
  /** Where one cycle from v ends. `directions` is any basis, by default the axes; it is made conjugate first. */
  readonly cyclePoint: (polytope: Polytope, v: readonly Exact[], directions?: Polytope["A"]) => Coordinate[];
}

/** One computation, for any arithmetic. */
type Recipe = <T>(barrier: Barrier<T>) => Vector<T>;

function methodOf<Coordinate>(
  name: string,
  run: (domain: Domain, recipe: Recipe) => Coordinate[] | undefined,
): Method<Coordinate> {
  const answer = (domain: Domain, recipe: Recipe): Coordinate[] => {
    const x = run(domain, recipe);
    if (x) return x;
    throw new RangeError(`this polytope is too ill-conditioned for ${name}`);
  };
  return {
    center: (polytope) => answer(readInterior(polytope), (barrier) => barrier.center()),
    newtonPoint(polytope, v) {
      const { domain } = readStart(polytope, v);
      return answer(domain, (barrier) => barrier.newtonPoint(barrier.num.vector(domain.interior)));
    },
    cyclePoint(polytope, v, directions) {
      const { domain, basis } = readStart(polytope, v, directions);
      return answer(domain, (barrier) => {
        const { num } = barrier;
        return barrier.cyclePoint(
          num.vector(domain.interior),
          basis?.map((d) => num.vector(d)),
        );
      });
    },
  };
}

/** Doubles, with no bound on the error. */
export const float64: Method<number> = methodOf("float64", ({ polytope, interior }, recipe) => {
  const x = recipe(new Float64Barrier(polytope, interior));
  return x.every(Number.isFinite) ? [...x] : undefined;
});

/** Decimal strings, computed at that many significant digits (default: 50), with no bound on the error. */
export function decimal(digits: number = DEFAULT_DIGITS): Method<string> {
  wholeNumber(digits, "digits", 1, LIMITS.precision);
  return methodOf(`${digits}-digit decimals`, ({ polytope, interior }, recipe) => {
    const x = recipe(decimalBarrier(polytope, interior, digits));
    return x.every((entry) => entry.isFinite()) ? x.map(String) : undefined;
  });
}

/** Enclosures that are proved to contain each coordinate xⱼ, at most 10^−digits · max(1, |xⱼ|) wide (default: 15). */
export function certified(digits = 15): Method<Enclosure> {
  wholeNumber(digits, "digits", 1, LIMITS.precision);
  // One spare digit of width, and three of print, leave room for rounding outward.
  const spell = (range: readonly [Rational, Rational] | undefined): Enclosure | undefined =>
    range && (isNarrow(range, digits + 1) || isNarrowBeside(range, Rational.ONE, digits + 1))
      ? [toSignificant(range[0], digits + 3, "down"), toSignificant(range[1], digits + 3, "up")]
      : undefined;
  return methodOf("the highest precision", (domain, recipe) =>
    withEnoughPrecision(domain, (barrier) => {
      const x = recipe(barrier).map((entry) => spell(barrier.num.enclosure(entry)?.bounds(0)));
      return x.every((entry) => entry !== undefined) ? x : undefined;
    }),
  );
}
