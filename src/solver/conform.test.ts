import { describe, expect, test } from "vitest";
import { parseRational } from "../arithmetic/rational/parse-rational.js";
import { Rational } from "../arithmetic/rational/rational.js";
import { certified, type Operation, type Problem } from "../index.js";
import { conformWith, CORRECT, FAULTY, solverOf } from "../testing/solvers.js";
import { conform, replay } from "./conform.js";
import { spellDouble } from "./problem.js";
import { explainViolation } from "./result.js";
import { checkedTrial } from "./saved-case.js";
import { trialOf } from "./trial.js";

function replayOne(operation: Operation, problem: Problem, solve: (problem: Problem) => number[]) {
  return replay(solverOf(solve), [{ source: "a test", trial: checkedTrial(operation, problem) }], { operation });
}

describe("correct float64 solvers conform", () => {
  test.each(CORRECT)("%s by %s", async (operation, _, solve) => {
    const result = await conformWith(operation, solve, { runs: 32 });
    expect(result).toMatchObject({ outcome: "conforms", cases: 32, undecided: 0, largestDimension: 6 });
  });
});

describe("planted faults are caught and shrunk, on resolvable problems only", () => {
  test.each(FAULTY)("%s with %s", async (operation, _, solve) => {
    const sent: Problem[] = [];
    const { counterexample, failure } = await conformWith(operation, (problem) => (sent.push(problem), solve(problem)));
    expect(failure).toBeNull();
    expect(counterexample.v.length).toBeLessThanOrEqual(2);
    expect(counterexample.A.length).toBeLessThanOrEqual(4);
    expect(counterexample.x).toEqual(solve(counterexample));
    expect(sent.filter((problem) => !trialOf(operation, problem)?.resolvable)).toEqual([]);
  });
});

test.each([0.1, -(2 ** -40), 1 + 2 ** -52, 2 ** 53, 3 * 2 ** 70, 5e-324, -7])("%d is spelled exactly", (x) => {
  expect(parseRational(spellDouble(x))).toEqual(Rational.fromDouble(x));
  expect(JSON.parse(spellDouble(x))).toBe(x);
});

describe("one answer on [−1, 1], where ‖x − ω‖_ω = √2·|x|", () => {
  async function breaches(operation: Operation, v: number, x: number) {
    const basis = operation === "cycle-point" && { directions: [[-3]] };
    const { violation } = await replayOne(operation, { A: [[1], [-1]], b: [-1, -1], v: [v], ...basis }, () => [x]);
    return violation?.breaches.map(({ name }) => name) ?? [];
  }

  test("the tolerance is met to a part in a million", async () => {
    expect(await breaches("center", 0.5, 1e-6 / Math.SQRT2)).toEqual([]);
    expect(await breaches("center", 0.5, 1.000001e-6 / Math.SQRT2)).toEqual(["center"]);
  });

  test("a Newton step must end at 2v³ / (1 + v²)", async () => {
    expect(await breaches("newton-step", 0.25, 1 / 34)).toEqual([]);
    expect(await breaches("newton-step", 0.25, 0)).toEqual(["newton-point"]);
    expect(await breaches("newton-step", 0.25, 0.25)).toEqual(["newton-point", "corollary-2.5"]);
  });

  test("a cycle may end anywhere that meets Theorem 1.2 without raising F", async () => {
    expect(await breaches("cycle", 0.0625, -0.0625)).toEqual([]);
    expect(await breaches("cycle", 0.0625, -0.0626)).toEqual(["descent"]);
    expect(await breaches("cycle", 2 ** -10, 2 ** -11)).toEqual(["theorem-1.2"]);
  });

  test("a cycle from given directions must end at yⁿ, which here is ω, from any start", async () => {
    expect(await breaches("cycle-point", 0.0625, 0)).toEqual([]);
    expect(await breaches("cycle-point", 0.75, 0)).toEqual([]);
    expect(await breaches("cycle-point", 0.0625, 1e-6)).toEqual(["cycle-point"]);
  });

  test("the true answer stands beside the solver's", async () => {
    const result = await replayOne("newton-step", { A: [[1], [-1]], b: [-1, -1], v: [0.25] }, () => [0]);
    expect(explainViolation(result).join("\n")).toContain(`x = [0]\n  x* ≈ [${1 / 34}], the true answer`);
  });

  test.each([1, -1.5, 1e308])("%d is not inside P", async (x) => {
    expect(await breaches("center", 0.5, x)).toEqual(["inside"]);
  });

  test("a start outside the hypothesis is bad input, and no violation", async () => {
    await expect(breaches("cycle", 0.5, 0)).rejects.toThrow(/v is more than 0.166 from ω/);
  });
});

describe("hard problems", () => {
  const hard = { hard: true, runs: 160, maxDim: 2 };

  test("show that the normal equations break down on thin polytopes", async () => {
    const { classes, violation } = await conformWith("newton-step", CORRECT[2][2], hard);
    const [plain, thin] = ["plain", "thin"].map((name) => classes.find((summary) => summary.name === name));
    expect(plain).toMatchObject({ cases: 20, misses: 0, firstMiss: null });
    expect(thin.firstMiss).toBeGreaterThan(10);
    expect(violation).toMatchObject({ resolvable: false, excusable: true });
  });

  test("are an excuse only where float64 does go wrong", async () => {
    async function excuse(problem: Problem) {
      const result = await replayOne("center", problem, ({ v }) => v);
      return [result.violation.resolvable, explainViolation(result).join().includes("may miss it too")];
    }
    expect(await excuse({ A: [[1], [-1]], b: [0, -1034], v: [500] })).toEqual([false, false]);
    const box = [
      [2 ** 40, 0],
      [-(2 ** 40), 0],
      [0, 1],
      [0, -1],
    ];
    expect(await excuse({ A: box, b: [-1, -1, -1, -1], v: [0, 0.5] })).toEqual([false, false]);
    const slab = [
      [2 ** 30, 2 ** 30],
      [-(2 ** 30), -(2 ** 30)],
      [0, 1],
      [0, -1],
    ];
    expect(await excuse({ A: slab, b: [-1, -1, -1, -1], v: [-0.5, 0.5] })).toEqual([false, true]);
  });

  test("never accuse an exact solver of rounding its answer", async () => {
    const solve = ({ A, b, v }: Problem) =>
      certified(60)
        .newtonPoint({ A: A.map((row) => row.map(spellDouble)), b: b.map(spellDouble) }, v.map(spellDouble))
        .map(([lo]) => Number(lo));
    const { outcome, classes } = await conformWith("newton-step", solve, hard);
    expect(outcome).toBe("conforms");
    expect(classes.map(({ firstMissBy }) => firstMissBy)).toContain("spacing");
  });
});

test("a run that is stopped while it shrinks keeps its violation, and blames nothing on the stop", async () => {
  const stop = new AbortController();
  let asked = 0;
  const killed = { failure: { kind: "crash", message: "was killed" } } as const;
  const solver = { ask: async ({ v }: Problem) => (++asked < 3 ? { x: v } : (stop.abort(), killed)) };
  const settings = { operation: "center", tolerance: 1e-6, seed: 1, runs: 9, maxDim: 6, hard: false } as const;
  const result = await conform(solver, settings, { stop: stop.signal });
  expect([asked, result.outcome, result.interrupted, result.failure]).toEqual([3, "violates", true, null]);
});

test("a crash on a smaller problem does not take the place of the wrong answer", async () => {
  const crash = { failure: { kind: "crash", message: "crashed" } } as const;
  const solver = { ask: async ({ v }: Problem) => (v.length === 1 ? crash : { x: v }) };
  const settings = { operation: "center", tolerance: 1e-6, seed: 1, runs: 1, maxDim: 6, hard: false } as const;
  const { failure, counterexample } = await conform(solver, settings);
  expect(failure).toBeNull();
  expect(counterexample.v).toHaveLength(2);
});
