import { nullSpace } from "../../arithmetic/rational/elimination.js";
import { combination, scaledInteger, shifted, transposed } from "../../arithmetic/rational/integer-vectors.js";
import { bitLength } from "../../arithmetic/rational/integers.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import type { Vector } from "../../arithmetic/rational/vectors.js";
import { spanningRows } from "../../polyhedra/diagnosis/float-basis.js";
import type { Chart } from "./chart.js";
import { LevelBarrier } from "./level-barrier.js";
import type { Program } from "./program.js";

/** Bits kept of each multiplier. */
const BITS = 60;

/** y = numerators / denominator, one multiplier for each row. */
export interface Dual {
  readonly numerators: Vector<bigint>;
  readonly denominator: bigint;
}

/** bᵀy, once it is checked that y ≥ 0 and Aᵀy = c. Then cᵀx = yᵀAx ≥ bᵀy for every feasible x. */
export function provedBound({ rows, c }: Program, { numerators, denominator }: Dual): Rational | undefined {
  const sum = combination(numerators, rows, c.length + 1);
  const isFeasible =
    denominator > 0n && numerators.every((y) => y >= 0n) && c.every((entry, j) => sum[j] === entry * denominator);
  return isFeasible ? Rational.of(-sum[c.length], denominator) : undefined;
}

/** Newton's equations say that the rows, weighted by (1 − relative change of slack)/slack, add up to 0. */
function roughDual({ local, slacks }: Chart): Dual | undefined {
  const m = slacks.length - 1;
  const barrier = new LevelBarrier(local, { lineSearches: 0, factorizations: 0 });
  const changes = barrier.changes(barrier.newtonPoint(local.shifts.map(() => 0)));
  if (!changes.every((change) => change < 1)) return undefined;
  const lift = BITS + Math.max(bitLength(slacks.reduce((a, b) => (a > b ? a : b))) - bitLength(slacks[m]), 0);
  const weight = (i: number): number => (1 - changes[i]) / (m * (1 - changes[m]));
  return {
    numerators: slacks.slice(0, m).map((slack, i) => (scaledInteger(weight(i), lift) * slacks[m]) / slack),
    denominator: shifted(1n, lift),
  };
}

/** Changes the multipliers of the basic rows so that Aᵀy = c holds exactly. */
function corrected({ rows, c }: Program, rough: Dual, basic: readonly number[]): Dual | undefined {
  const n = c.length;
  const excess = combination(rough.numerators, rows, n).map((sum, j) => sum - c[j] * rough.denominator);
  const solution = nullSpace(transposed([...basic.map((i) => rows[i]), excess], n), n + 1).vectors.at(-1);
  if (!solution) return undefined;
  const numerators = rough.numerators.map((y) => y * solution[n]);
  basic.forEach((i, k) => (numerators[i] += solution[k]));
  return { numerators, denominator: rough.denominator * solution[n] };
}

/** Multipliers whose bound should be about λ − cᵀx below the objective at the chart's point, if that is near ω_λ. */
export function proposedDual(program: Program, chart: Chart): Dual | undefined {
  const rough = roughDual(chart);
  return rough && corrected(program, rough, spanningRows(chart.local.rows.slice(0, -1), program.c.length).members);
}
