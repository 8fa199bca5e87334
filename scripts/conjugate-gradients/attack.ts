import { Rational } from "../../src/arithmetic/rational/rational.js";
import { along, dot, zeros } from "../../src/arithmetic/rational/vectors.js";
import { polytopeOf } from "../../src/barrier/polytope.js";
import { certify } from "../../src/certify/certify.js";
import { isValidCase } from "../../src/certify/validate.js";
import type { Case } from "../../src/claim/case.js";
import type { Claim } from "../../src/claim/claim.js";
import type { Verdict } from "../../src/claim/evaluate.js";
import { drawOnce, logUniform, seedFrom, uniform } from "../../src/generators/draws.js";

const DRAWS = 40;
const CLIMBS = 160;
const MOST_COPIES = 40;
export const TRIALS = DRAWS + CLIMBS;

export interface Shape {
  readonly rows: readonly (readonly number[])[];
  readonly copies: number;
  readonly direction: readonly number[];
}

export interface Attack {
  /** The largest error/ε². */
  readonly constant: number;
  readonly verdicts: Readonly<Record<Verdict, number>>;
}

const short = (x: number): Rational => Rational.scientific(BigInt(Math.round(x * 1e6)), -6);
const list = <T>(count: number, make: (_: unknown, k: number) => T): T[] => Array.from({ length: count }, make);

/**
 * The case with these rows, all with b = −1, and copies of one more that balances them, so that ω = 0 exactly.
 * v lies along `direction`, just inside ε. The axes are then stretched by factors from 1 to 10^decades.
 */
export function balancedCase({ rows, copies, direction }: Shape, epsilon: number, decades: number): Case {
  const n = direction.length;
  const given = rows.map((row) => row.map(short));
  const last = given.reduce((sum, row) => along(sum, Rational.of(-1, copies), row), zeros(n));
  const A = [...given, ...list(copies, () => last)];
  const d = direction.map(short);
  const length = Math.hypot(...A.map((row) => dot(row, d).toNumber()));
  const step = Rational.fromDouble(Math.fround((0.99999 * epsilon) / length));
  const stretch = list(n, (_, j) => Rational.scientific(1n, Math.round((decades * j) / (n - 1))));
  return {
    polytope: polytopeOf({
      A: A.map((row) => row.map((entry, j) => entry.mul(stretch[j]))),
      b: A.map(() => Rational.of(-1)),
    }),
    inputs: { v: d.map((entry, j) => entry.mul(step).div(stretch[j])) },
  };
}

/** The verdict, with a proved lower bound on error/ε² that is good to three digits. */
export function measure(claim: Claim, instance: Case): { verdict: Verdict; constant: number } {
  const { verdict, parts } = certify(claim, instance, { digits: 3 });
  const { lhs, epsilon } = parts.at(0) ?? {};
  return { verdict, constant: lhs && epsilon ? lhs.lo / epsilon.hi ** 2 : 0 };
}

/** Random shapes, then a random climb from the worst. Every trial is certified, so rounding cannot steer it. */
export function attack(claim: Claim, n: number, epsilon: number, decades: number): Attack {
  return drawOnce(
    (random) => {
      const noise = (): number => 2 * uniform(random) - 1;
      const drawn = (): Shape => ({
        rows: list(random.nextInt(n, n + 2), () => list(n, noise)),
        copies: Math.round(logUniform(random, 1, MOST_COPIES)),
        direction: list(n, noise),
      });
      const nudged = ({ rows, copies, direction }: Shape): Shape => {
        const size = logUniform(random, 0.003, 0.5);
        const nudge = (x: readonly number[]): number[] => x.map((entry) => entry + size * noise());
        const more = Math.round(copies * Math.exp(2 * size * noise()));
        return { rows: rows.map(nudge), copies: Math.min(Math.max(more, 1), MOST_COPIES), direction: nudge(direction) };
      };
      const verdicts = { holds: 0, fails: 0, undecided: 0, "not-applicable": 0 };
      let worst: { constant: number; shape?: Shape } = { constant: -1 };
      for (let trial = 0; trial < TRIALS; trial++) {
        const shape = trial < DRAWS || !worst.shape ? drawn() : nudged(worst.shape);
        const instance = balancedCase(shape, epsilon, decades);
        if (!isValidCase(claim.inputs, instance)) continue;
        const { verdict, constant } = measure(claim, instance);
        verdicts[verdict]++;
        if (constant > worst.constant) worst = { constant, shape };
      }
      return { constant: worst.constant, verdicts };
    },
    seedFrom("attack", n, epsilon, decades),
  );
}
