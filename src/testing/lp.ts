import { expect } from "vitest";
import { Rational } from "../arithmetic/rational/rational.js";
import { along, dot, zeros, type Vector } from "../arithmetic/rational/vectors.js";
import type { LpResult } from "../commands/lp/lp.js";
import type { Polyhedron } from "../polyhedra/polyhedron.js";
import type { WeightedRow } from "../polyhedra/reason.js";
import { exact } from "./polyhedra.js";

export function isFeasible({ A, b, Aeq, beq }: Polyhedron, x: Vector): boolean {
  return A.every((a, i) => dot(a, x).compare(b[i]) >= 0) && Aeq.every((a, i) => dot(a, x).equals(beq[i]));
}

/** The multiplied rows added up, as a followed by b. */
function sumOfRows(set: Polyhedron, proof: { rows: readonly WeightedRow[]; equalities: readonly WeightedRow[] }) {
  expect(proof.rows.every(({ multiplier }) => exact(multiplier).sign > 0)).toBe(true);
  return [
    ...proof.rows.map(({ index, multiplier }) => ({ row: [...set.A[index], set.b[index]], multiplier })),
    ...proof.equalities.map(({ index, multiplier }) => ({ row: [...set.Aeq[index], set.beq[index]], multiplier })),
  ].reduce((sum, { row, multiplier }) => along(sum, exact(multiplier), row), zeros(set.variables.length + 1));
}

/** Checks, from the printed strings alone, all that an answer offers as its own proof. */
export function expectProved(set: Polyhedron, result: LpResult) {
  const n = set.variables.length;
  const { c, constant, sense } = set.objective!;
  const sign = Rational.of(sense === "minimize" ? 1 : -1);
  if (result.status === "not-converged") expect.unreachable("the path was not followed to its end");
  if (result.status === "optimal" || result.status === "unbounded-optimal-set") {
    if (!("x" in result)) expect.unreachable("the optimum is missing");
    const x = result.x.map(exact);
    expect(isFeasible(set, x)).toBe(true);
    const excess = exact(result.objective).sub(dot(c, x).add(constant)).mul(sign);
    expect(excess.sign).toBeGreaterThanOrEqual(0);
    expect(excess.compare(exact(result.gap))).toBeLessThanOrEqual(0);
    if (result.status === "optimal") return;
  }
  if (result.status === "empty") {
    const sum = sumOfRows(set, result.certificate);
    expect(sum.map((entry) => entry.sign)).toEqual([...zeros(n).map(() => 0), 1]);
    return;
  }
  const d = result.certificate.direction.map(exact);
  expect(isFeasible(set, result.certificate.point.map(exact))).toBe(true);
  expect(isFeasible({ ...set, b: zeros(set.b.length), beq: zeros(set.beq.length) }, d)).toBe(true);
  expect(d.some((entry) => entry.sign !== 0)).toBe(true);
  expect(dot(c, d).mul(sign).sign).toBe(result.status === "unbounded" ? -1 : 0);
  if (result.status === "unbounded") return;
  const sum = sumOfRows(set, result.certificate).map((entry) => entry.mul(sign));
  expect(sum.with(n, sum[n].add(constant))).toEqual([...c, exact(result.certificate.bound)]);
}
