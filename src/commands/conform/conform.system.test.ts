import { join } from "node:path";
import { expect, test } from "vitest";
import { centercheck, ROOT, scratch } from "../../testing/cli.js";
import { conformWith, CORRECT, FAULTY } from "../../testing/solvers.js";

const SEEDS = Array.from({ length: 20 }, (_, k) => k + 1);
/** Debian's, which has NumPy, SciPy and CVXOPT. */
const PYTHON = process.env.CENTERCHECK_PYTHON ?? "/usr/bin/python3";

test.each(CORRECT)("%s by %s conforms from 20 seeds", async (operation, _, solve) => {
  for (const seed of SEEDS) {
    expect(await conformWith(operation, solve, { seed })).toMatchObject({ seed, outcome: "conforms", cases: 200 });
  }
});

test.each(FAULTY)("%s with %s is caught and shrunk from 20 seeds", async (operation, _, solve) => {
  for (const seed of SEEDS) {
    const { counterexample } = await conformWith(operation, solve, { seed });
    expect(counterexample?.v.length, `seed ${seed}`).toBeLessThanOrEqual(2);
  }
});

test.each([
  ["center", "solver.py", [], "conforms"],
  ["center", "cvxopt_solver.py", [], "violates"],
  ["center", "cvxopt_solver.py", ["tight"], "conforms"],
  ["center", "scipy_solver.py", ["center"], "violates"],
  ["center", "scipy_solver.py", ["center", "tight"], "conforms"],
  ["newton-step", "scipy_solver.py", ["newton-step"], "conforms"],
  ["cycle", "scipy_solver.py", ["cycle"], "conforms"],
  ["cycle-point", "scipy_solver.py", ["cycle-point"], "conforms"],
])("%s by %s %j %s", (operation, script, args, outcome) => {
  const command = [PYTHON, join(ROOT, "docs/examples", script), ...args];
  const flags = ["--seed", "1", "--timeout", "60", "--json"];
  const run = centercheck(["conform", operation, ...flags, "--", ...command], { cwd: scratch() });
  expect(run.json()).toMatchObject({ outcome, failure: null });
});
