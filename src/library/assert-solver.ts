import { fieldsOf, mismatch } from "../claim/guard/value-guard.js";
import { conform } from "../solver/conform.js";
import { DEFAULT_RUNS, DEFAULT_TOLERANCE, OPERATIONS, type Operation } from "../solver/operations.js";
import type { Problem } from "../solver/problem.js";
import { explainViolation } from "../solver/result.js";
import { toReply, type Solver } from "../solver/solver.js";
import { CounterexampleError } from "./counterexample-error.js";
import { checkedSearch, type SearchOptions } from "./data.js";

/** A solver under test. It returns x, and may change the problem, which is its own copy. */
export type Solve = (problem: Problem) => ArrayLike<number> | PromiseLike<ArrayLike<number>>;

export interface SolverOptions extends SearchOptions {
  /** In the Hessian norm, on top of the allowance for rounding. Default: 1e-6 for the centre, else 1e-8. */
  readonly tolerance?: number;
}

function inProcess(solve: Solve): Solver {
  return {
    async ask(problem) {
      try {
        const x = await solve(structuredClone(problem));
        return toReply(ArrayBuffer.isView(x) ? Array.from(x) : x, problem.v.length);
      } catch (error) {
        return { failure: { kind: "exception", message: `threw ${String(error)}` } };
      }
    },
  };
}

/**
 * Tests a solver as `centercheck conform` does, on `runs` problems (default: 200). Rejects with a CounterexampleError
 * that holds the shrunk problem if an answer is proved wrong, is no point, or is an exception.
 */
export async function assertSolver(
  operation: Operation,
  solve: Solve,
  options: SolverOptions = {},
): Promise<{ seed: number; cases: number }> {
  if (!OPERATIONS.includes(operation)) throw mismatch("the operation", `one of ${OPERATIONS.join(", ")}`, operation);
  if (typeof solve !== "function") throw mismatch("the solver", "a function", solve);
  fieldsOf(options, "options", ["runs", "seed", "maxDim", "tolerance"]);
  const { tolerance = DEFAULT_TOLERANCE[operation] } = options;
  if (!(Number.isFinite(tolerance) && tolerance > 0 && tolerance <= 1)) {
    throw mismatch("tolerance", "a number above 0 and at most 1", tolerance);
  }
  const search = checkedSearch(options, DEFAULT_RUNS);
  const { seed, runs } = search;
  const result = await conform(inProcess(solve), { ...search, operation, tolerance, hard: false });
  if (result.counterexample) {
    const lines = [`The solver violates ${operation}.`, ...explainViolation(result)];
    throw new CounterexampleError(lines.join("\n"), result.counterexample, seed);
  }
  if (result.cases === runs) return { seed, cases: runs };
  throw new Error(`only ${result.cases} of the solver's ${runs} answers could be decided (seed ${seed})`);
}
