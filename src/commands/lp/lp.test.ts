import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { rank, solve } from "../../arithmetic/rational/elimination.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import { axes, dot, type Matrix, type Vector } from "../../arithmetic/rational/vectors.js";
import { Frame } from "../../polyhedra/center/frame.js";
import type { Polyhedron } from "../../polyhedra/polyhedron.js";
import { centercheck } from "../../testing/cli.js";
import { expectProved, isFeasible } from "../../testing/lp.js";
import { distortion, exact, polyhedronOf, smallVector } from "../../testing/polyhedra.js";
import { read } from "../../testing/read.js";
import { answerAt } from "./answer.js";
import { provedGap } from "./dual-bound.js";
import { lp, type LpOptions, type Optimal } from "./lp.js";
import type { Problem } from "./program.js";

const METHODS = ["newton", "conjugate-directions", "conjugate-gradients"] as const;
const DEFAULTS: LpOptions = { method: "newton", step: "adaptive", gap: 1e-10, maxIterations: 100_000, sense: "ge" };

function solved(program: object, options: Partial<LpOptions> = {}) {
  const set = read("program.json", JSON.stringify(program));
  const result = lp(set, { ...DEFAULTS, ...options });
  expectProved(set, result);
  return result as Optimal;
}

/** The optimum lies within the gap, and the gap is as small as was asked. */
function expectOptimum(
  { status, objective, gap, maximize }: Optimal,
  optimum: Rational,
  tolerance = "1e-10",
  expected = "optimal",
) {
  expect(status).toBe(expected);
  const excess = maximize ? optimum.sub(exact(objective)) : exact(objective).sub(optimum);
  expect(excess.sign).toBeGreaterThanOrEqual(0);
  expect(excess.compare(exact(gap))).toBeLessThanOrEqual(0);
  expect(exact(gap).compare(exact(tolerance).mul(optimum.sign === 0 ? Rational.ONE : optimum.abs()))).toBeLessThan(1);
}

function subsets<T>(items: readonly T[], size: number): T[][] {
  if (size === 0) return [[]];
  return items.flatMap((item, i) => subsets(items.slice(i + 1), size - 1).map((rest) => [item, ...rest]));
}

/** By visiting every vertex inside a box that is far wider than any vertex of such small rows. */
function bruteForce(n: number, rows: Matrix, equalities: Matrix, c: Vector) {
  const far = Rational.of(-100_000);
  const box = axes(n).flatMap((axis) => [axis, axis.map((entry) => entry.neg())].map((a) => [...a, far]));
  const boxed = polyhedronOf(n, [...rows, ...box], equalities);
  const vertices = subsets([...rows, ...box, ...equalities], n).flatMap((chosen) => {
    const normals = chosen.map((row) => row.slice(0, n));
    const sides = chosen.map((row) => row[n]);
    const x = rank(normals) === n ? solve(normals, sides, n) : undefined;
    return x && isFeasible(boxed, x) ? [x] : [];
  });
  const optimum = vertices.map((x) => dot(c, x)).sort((a, b) => a.compare(b))[0];
  const best = vertices.filter((x) => dot(c, x).equals(optimum));
  return { optimum, isBounded: best.length > 0 && best.flat().every((entry) => !entry.abs().equals(far.abs())) };
}

const programs = fc.integer({ min: 1, max: 3 }).chain((n) =>
  fc.record({
    n: fc.constant(n),
    rows: fc.array(smallVector(n + 1, 3), { minLength: n, maxLength: n + 3 }),
    equalities: fc.array(smallVector(n + 1, 3), { maxLength: 1 }),
    c: smallVector(n, 2),
    constant: fc.constantFrom("0", "0", "1/3", "-2", "1e30").map(exact),
    maximize: fc.boolean(),
    method: fc.constantFrom(...METHODS),
    distort: fc.option(distortion(n), { freq: 2 }),
  }),
);

describe("lp", () => {
  it("agrees with a visit to every vertex, however the program is distorted", () => {
    const seen = new Map<string, number>();
    const property = fc.property(programs, ({ n, rows, equalities, c, constant, maximize, method, distort }) => {
      const moved = (row: Vector, i: number) => distort?.row(row, i) ?? row;
      // As a row cᵀx ≥ 0, the objective is scaled by `scale`, and its zero moves to the right-hand side.
      const cost = moved([...c, Rational.ZERO], 0);
      const scale = moved([...c, Rational.ONE], 0)[n].sub(cost[n]);
      const sign = Rational.of(maximize ? -1 : 1);
      const set: Polyhedron = {
        ...polyhedronOf(n, rows.map(moved), equalities.map(moved)),
        objective: {
          c: cost.slice(0, n).map((entry) => entry.mul(sign)),
          constant: constant.sub(cost[n]).mul(sign),
          sense: maximize ? "maximize" : "minimize",
        },
      };
      const result = lp(set, { ...DEFAULTS, method });
      seen.set(result.status, (seen.get(result.status) ?? 0) + 1);
      expectProved(set, result);
      const { optimum, isBounded } = bruteForce(n, rows, equalities, c);
      expect(result.status === "optimal").toBe(isBounded);
      if (result.status === "empty" || result.status === "unbounded") return;
      expectOptimum(result as Optimal, optimum.mul(scale).add(constant).mul(sign), "1e-10", result.status);
    });
    fc.assert(property, { seed: 7, numRuns: 250 });
    expect(seen.size).toBe(4);
    expect(seen.get("optimal")).toBeGreaterThan(60);
    expect(seen.get("unbounded-optimal-set")).toBeGreaterThan(15);
  });

  const square = { A: [[1, 0], [0, 1], [-1, 0], [0, -1]], b: [0, 0, -1, -1] }; // prettier-ignore

  it.each(METHODS)("proves an optimum of 0, and tells a tiny one from it, with %s", (method) => {
    const wedge = { A: [[3, 1], [3, -1]], b: [1, 1], c: [3, 0] }; // prettier-ignore
    expectOptimum(solved({ ...wedge, objectiveConstant: -1 }, { method }), Rational.ZERO);
    expectOptimum(solved({ ...wedge, objectiveConstant: `-0.${"9".repeat(40)}` }, { method }), exact("1e-40"));
  });

  it.each(["1e-12", "1e-50", "0", "-1e-12"])("does not take an optimum of %s for 0 because x ≥ 0 is a row", (least) => {
    const rows = { A: [[0, 1], [1, 0], [1, 0], [0, -1]], b: [1, 0, least, -2], c: [1, 0] }; // prettier-ignore
    expectOptimum(solved(rows), least.startsWith("-") ? Rational.ZERO : exact(least));
  });

  it.each([
    ["a ray", { A: [[-1, 0, 0], [0, 1, 0], [0, -1, 0], [0, 0, 1], [0, 0, -1]], b: [3, -2, -2, -1, -4], c: [0, 1, -2] }, "-10"],
    ["a slanted line", { A: [[3, 7]], b: [1], c: [6, 14] }, "2"],
    ["a split variable", { A: [[1, 0], [0, 1], [3, -3]], b: [0, 0, -1], c: [1, -1] }, "-1/3"],
    ["rays and a line", { A: [[1, 1, 0, 0], [-9, 0, 1, 0], [0, 0, -1, 1]], b: [2, 5, 7], c: [1, 1, 0, 0] }, "2"],
  ])("finds the optimum when the optimal set holds %s", (_, program, optimum) => {
    for (const method of METHODS) expectOptimum(solved(program, { method }), exact(optimum), "1e-10", "unbounded-optimal-set");
  }); // prettier-ignore

  it.each(METHODS)(
    "solves a wide, degenerate program, whose Hessian is factored by its few rows, with %s",
    (method) => {
      // Twelve shares of one unit. The cheapest three tie, but for one that costs 1e-7 more.
      const c = [1, 1, "1.0000001", 2, 3, 4, 5, 6, 7, 8, 9, 10];
      const program = { A: axes(12), b: c.map(() => 0), Aeq: [c.map(() => 3)], beq: [1], c };
      expectOptimum(solved(program, { method, gap: 1e-25 }), exact("1/3"), "1e-25");
    },
  );

  it("judges the gap as it is printed, and the point by the user's own rows", () => {
    const set = read("program.json", JSON.stringify({ ...square, c: [1, 0] })) as Problem["set"];
    const at = (x: string, allowed: string) => answerAt(set, [x, 0].map(exact), Rational.ZERO, () => exact(allowed));
    expect(at("0.101", "0.11")).toEqual({ objective: "0.101", x: ["0.101", "0"], gap: "0.11" });
    expect(at("0.101", "0.109")).toBeUndefined();
    expect(() => at("1.001", "2")).toThrow("left the feasible set");
  });

  it.each(METHODS)("crosses a slanted set that is 1e-30 thin, with %s", (method) => {
    const sliver = { A: [[1, -1], [-1, 1], [1, 1], [-1, -1]], b: [0, "-1e-30", 1, -7] }; // prettier-ignore
    expectOptimum(solved({ ...sliver, c: [1, 2] }, { method }), exact("3/2").sub(exact("5e-31")));
    expectOptimum(solved({ ...sliver, c: [1, -1], maximize: true }, { method }), exact("1e-30"));
  });

  it("goes far beyond doubles on an optimal edge", () => {
    const result = solved({ A: [[3, 7], [1, 0], [0, 1]], b: [1, 0, 0], c: [1, "7/3"] }, { gap: 1e-60 }); // prettier-ignore
    expectOptimum(result, exact("1/3"), "1e-60");
  });

  it("is not satisfied early because the constant is large", () => {
    expect(solved({ ...square, c: [1, -1], objectiveConstant: "1e40" }).x).toEqual(["0", "1"]);
  });

  it("measures the gap against the objective's range, however small that is", () => {
    const tiny = solved({ A: [[1], [-1]], b: ["-1e-60", "-1e-60"], c: [1], objectiveConstant: 1 }); // prettier-ignore
    expectOptimum(tiny, Rational.ONE.sub(exact("1e-60")), "1e-69");
  });

  it("needs no path for a constant objective or a single point", () => {
    expect(solved({ ...square, c: [0, 0], objectiveConstant: 5 })).toMatchObject({ objective: "5", gap: "0" });
    const point = solved({ ...square, Aeq: [[3, 0], [0, 2]], beq: [1, 1], c: [1, 0] }); // prettier-ignore
    expect(point).toMatchObject({ x: ["1/3", "0.5"], iterations: 0 });
    expectOptimum(point, exact("1/3"));
  });

  it("prints decimals whenever the equalities have a solution in them", () => {
    const solvable = fc.tuple(fc.array(smallVector(4, 30), { minLength: 1, maxLength: 3 }), smallVector(4, 9));
    const cube = axes(4).flatMap((axis) => [axis, axis.map((entry) => entry.neg())]);
    const property = fc.property(solvable, ([Aeq, x]) => {
      const beq = Aeq.map((a) => dot(a, x));
      const result = solved({ A: cube, b: cube.map(() => -10), Aeq, beq, c: [1, 2, 3, 5] }, { gap: 1e-3 });
      expect(result.x.join()).not.toContain("/");
    });
    fc.assert(property, { seed: 7, numRuns: 40 });
  });

  it("bounds the optimum only near the path, and tightly on it", () => {
    // Minimise t over t ≥ 0. The slacks are t and λ − t, and on the path they are equal.
    const gap = (...slacks: bigint[]) => provedGap(Frame.axes([[1n], [-1n]], 1), slacks)?.toNumber();
    expect(gap(5n, 5n)).toBeGreaterThanOrEqual(1);
    expect(gap(5n, 5n)).toBeCloseTo(1, 12);
    // With t ≥ 0 and a cost of −t, there is no optimum.
    expect(provedGap(Frame.axes([[1n], [1n]], 1), [5n, 5n])).toBeUndefined();
  });

  it("never puts the bound above the optimum, wherever the point is", () => {
    const size = fc.bigInt(1n, 99n);
    let bounds = 0;
    // Minimise px + qy over the square from 0 to 100. The optimum is 0.
    const property = fc.property(size, size, size, size, fc.bigInt(1n, 9999n), (p, q, x, y, height) => {
      const rows = [[1n, 0n], [0n, 1n], [-1n, 0n], [0n, -1n], [-p, -q]]; // prettier-ignore
      const gap = provedGap(Frame.axes(rows, 2), [x, y, 100n - x, 100n - y, height]);
      fc.pre(gap !== undefined);
      bounds++;
      expect(gap.mul(Rational.of(height)).compare(Rational.of(p * x + q * y))).toBeGreaterThanOrEqual(0);
    });
    fc.assert(property, { seed: 7, numRuns: 50 });
    expect(bounds).toBe(50);
  });
});

describe("the lp command", () => {
  const run = (program: object, ...flags: string[]) =>
    centercheck(["lp", "-", ...flags], { input: JSON.stringify(program) });
  const corner = { A: [[1, 0], [0, 1]], b: [1, 2], variables: ["flour", "sugar"] }; // prettier-ignore

  it("prints the answer with the user's names", () => {
    const { status, stdout } = run({ ...corner, c: [-1, -1], maximize: true, objectiveConstant: 10 });
    expect(status).toBe(0);
    expect(stdout).toMatch(/objective is 7 .*\n +flour +1\n +sugar +2\n.*maximum/);
  });

  it("exits 1 and says which assumption fails", () => {
    const { status, stdout } = run({ ...corner, c: [1, 0] });
    expect(status).toBe(1);
    expect(stdout).toContain("the optimal set is unbounded");
    expect(stdout).toMatch(/^Read standard input: 2 variables.*\nOptimal: the objective is 1 /);
  });

  it("still proves the optimal set unbounded when the iterations run out", () => {
    const { status, json } = run({ ...corner, c: [1, 0] }, "--max-iterations", "0", "--json");
    expect(status).toBe(1);
    expect(json()).toMatchObject({ status: "unbounded-optimal-set", objective: null, certificate: { bound: "1" } });
  });

  it("exits 2 without an objective", () => {
    const { status, stderr } = run(corner);
    expect(status).toBe(2);
    expect(stderr).toContain("standard input: there is no objective");
  });

  it("exits 3 and withholds the point when the iterations run out", () => {
    const { status, json } = run({ ...corner, c: [1, 1] }, "--step", "short", "--max-iterations", "20", "--json");
    expect(status).toBe(3);
    expect(json()).toMatchObject({ status: "not-converged", objective: null, x: null, gap: null, iterations: 20 });
  });
});
