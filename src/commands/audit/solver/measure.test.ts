import { Matrix, QrDecomposition } from "ml-matrix";
import { expect, test } from "vitest";
import type { Problem } from "../../../index.js";
import { CORRECT, solverOf } from "../../../testing/solvers.js";
import { solverFindings } from "./findings.js";
import { measureSolver } from "./measure.js";

/** The Newton step as the least-squares solution of Ud = 1. */
function byQr({ A, b, v }: Problem, share = 1) {
  const slacks = new Matrix(A).mmul(Matrix.columnVector(v)).sub(Matrix.columnVector(b));
  const step = new QrDecomposition(new Matrix(A).divColumnVector(slacks)).solve(Matrix.ones(b.length, 1));
  return v.map((entry, j) => entry + share * step.get(j, 0));
}

/** One case for each class of conditioning. */
const SETTINGS = { operation: "newton-step", seed: 1, runs: 21 } as const;

async function audit(solve: (problem: Problem) => number[]) {
  const result = await measureSolver(solverOf(solve), SETTINGS);
  return { ...result, first: solverFindings(result, false)[0] };
}

test("QR keeps up with our float64, and the normal equations are named", async () => {
  const [qr, normal] = [await audit(byQr), await audit(CORRECT[2][2])];
  expect(qr.first).toMatch(/^The solver keeps up/);
  expect(normal.first).toMatch(/^The solver falls behind our float64 from a condition number of .* normal equations/);
  const at20 = ({ digits }) => digits.find((row) => row.axis === "conditioning" && row.class === 20).median;
  expect(at20(qr)).toBeGreaterThan(5);
  expect(at20(normal)).toBeLessThan(2);
  expect(normal.float64).toEqual(qr.float64);
});

test("an answer in single precision has about seven digits, and is not taken for the normal equations", async () => {
  const { digits, first } = await audit((problem) => byQr(problem).map(Math.fround));
  expect(digits[0]).toEqual({
    axis: "conditioning",
    class: 0,
    median: expect.closeTo(7.5, 0),
    worst: expect.any(Number),
  });
  expect(first).toMatch(/suggests single precision\.$/);
});

test("a step that is 0.1% short is called inexact", async () => {
  expect((await audit((problem) => byQr(problem, 0.999))).first).toMatch(/at ε = 1e-1, which suggests inexact steps/);
});

test("a breakdown has 0 digits, and a class that keeps timing out is spared", async () => {
  const solver = { ask: async () => ({ failure: { kind: "timeout", message: "hung" } }) as const };
  const { digits, counts, firstBreakdown } = await measureSolver(solver, { ...SETTINGS, runs: 33 });
  expect(new Set(digits.flatMap(({ median, worst }) => [median, worst]))).toEqual(new Set([0]));
  expect(counts).toContainEqual({ axis: "distance", class: 0, cases: 2, breakdowns: 2, skipped: 1 });
  expect(firstBreakdown).toMatchObject({ kind: "timeout", problem: { v: expect.any(Array) } });
});
