import { describe, expect, onTestFinished, test, vi } from "vitest";
import { assertSolver, type Problem } from "../index.js";
import { CORRECT } from "../testing/solvers.js";

const [center, newtonStep] = [CORRECT[0][2], CORRECT[2][2]];
const FEW = { seed: 1, runs: 3, maxDim: 1 };
const SEGMENT = { A: [[1], [-1]], b: [-1, -1] };
const standStill = ({ v }: Problem) => v;
const pasted = (error: Error) => JSON.parse(/^ +(\{.*\})$/m.exec(error.message)[1]);

function recording(solve: (problem: Problem) => number[]) {
  const sent: Problem[] = [];
  return { sent, solve: (problem: Problem) => (sent.push(problem), solve(problem)) };
}

describe("examples", () => {
  test.each(["center", "cycle-point"] as const)("take the line that an error of %s prints", async (operation) => {
    const error = await assertSolver(operation, standStill, FEW).catch((error) => error);
    expect(error.message).not.toContain("flaky");
    const examples = [pasted(error), error.counterexample];
    const again = await assertSolver(operation, standStill, { examples }).catch((error) => error);
    expect(again.message).toContain(`violates ${operation} on examples[0], examples[1].`);
    expect(again.counterexample).toEqual(error.counterexample);
    expect(await assertSolver(operation, center, { examples, runs: 0 })).toMatchObject({ cases: 2 });
  });

  test("are tried first, as they stand", async () => {
    const { sent, solve } = recording(center);
    const examples = [{ ...SEGMENT, v: [0.1] }];
    expect(await assertSolver("center", solve, { ...FEW, examples })).toEqual({ seed: 1, cases: 4 });
    expect(sent[0]).toEqual(examples[0]);
  });
});

describe("a polytope of one's own", () => {
  /** A slab of width 2/k, whose Hessian has a condition number near k². */
  const slab = (k: number) => ({
    A: [
      [k, k],
      [-k, -k],
      [0, 1],
      [0, -1],
    ],
    b: [-1, -1, -0.1, -1],
  });

  test("is all that is sent, while shrinking too", async () => {
    const { sent, solve } = recording(standStill);
    await expect(assertSolver("center", solve, { seed: 1, polytope: slab(1) })).rejects.toThrow("proved wrong");
    expect(sent.length).toBeGreaterThan(4);
    for (const problem of sent) expect(problem).toMatchObject(slab(1));
  });

  test("is granted what rounding may cost on it, and so is a case that is kept from it", async () => {
    const options = { seed: 1, runs: 10, polytope: slab(300_000) };
    await assertSolver("newton-step", newtonStep, options);
    await expect(assertSolver("newton-step", newtonStep, { ...options, hard: true })).rejects.toThrow(
      "may miss it too",
    );
    const error = await assertSolver("newton-step", standStill, options).catch((error) => error);
    expect(pasted(error).fullAllowance).toBe(true);
    await assertSolver("newton-step", newtonStep, { examples: [pasted(error)], runs: 0 });
  });

  test("is refused if float64 cannot resolve it", async () => {
    await expect(assertSolver("center", center, { polytope: slab(1e10) })).rejects.toThrow(/cannot be judged.*hard/);
  });
});

describe("a solver that breaks down", () => {
  test.each([
    [new RangeError("no pivot"), "threw RangeError: no pivot"],
    [{ code: 7 }, 'threw {"code":7}'],
    [Object.create(null), "threw an object"],
  ])("by throwing %o keeps it as the cause", async (thrown, message) => {
    const error = await assertSolver("center", () => Promise.reject(thrown), FEW).catch((error) => error);
    expect(error.message).toContain(message);
    expect(error.cause).toBe(thrown);
  });

  test("by never answering is reported with the case and the seed", async () => {
    await expect(assertSolver("center", () => new Promise(() => {}), { ...FEW, timeout: 0.01 })).rejects.toMatchObject({
      message: expect.stringContaining("no answer within the timeout of 0.01 s"),
      counterexample: { v: expect.any(Array), x: null },
      seed: 1,
    });
  });

  test("only once is called flaky", async () => {
    let calls = 0;
    const solve = (problem: Problem) => (calls++ === 1 ? problem.v : center(problem));
    await expect(assertSolver("center", solve, FEW)).rejects.toThrow("flaky");
  });
});

test("an answer may be any array-like", async () => {
  const solve = (problem: Problem) => ({ ...center(problem), length: problem.v.length });
  expect(await assertSolver("center", solve, FEW)).toMatchObject({ cases: 3 });
});

test("timers get their turn, and fake ones do not stall the run", async () => {
  let hasFired = false;
  setTimeout(() => (hasFired = true));
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const solve = (problem: Problem) => (hasFired ? [] : center(problem));
  await expect(assertSolver("center", solve, { ...FEW, runs: 1e5 })).rejects.toThrow("length 0");
});

test.each([
  [{ examples: [{ ...SEGMENT, v: [2] }] }, /^examples\[0\]: v is outside/],
  [{ examples: { ...SEGMENT, v: [0] } }, /examples must be an array/],
  [{ examples: [], runs: 0 }, /runs must be/],
  [{ polytope: { A: [[1]], b: [0] } }, /unbounded/],
  [{ polytope: { A: [[1], [-1]], b: [1, "-1.00000000000000000001"] } }, /doubles cannot hold/],
  [{ timeout: 0 }, /timeout must be/],
  [{ hard: "yes" }, /hard must be/],
])("the options %j are bad input", async (options, message) => {
  const error = { name: "InputError", message: expect.stringMatching(message) };
  await expect(assertSolver("center", center, options)).rejects.toMatchObject(error);
});
