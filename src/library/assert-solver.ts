import { fieldsOf, mismatch } from "../claim/guard/value-guard.js";
import { within } from "../input-error.js";
import { conform, replay } from "../solver/conform.js";
import { DEFAULT_RUNS, DEFAULT_TOLERANCE, OPERATIONS, TIMEOUT_SECONDS, type Operation } from "../solver/operations.js";
import { ownInDoubles, type Problem } from "../solver/problem.js";
import { explainViolation, type ConformResult } from "../solver/result.js";
import { exampleLine, savedCaseFromJson, type SavedCase } from "../solver/saved-case.js";
import { clearTimeout, setTimeout, toReply, yieldIfDue, type Reply, type Solver } from "../solver/solver.js";
import { CounterexampleError } from "./counterexample-error.js";
import { asJson, checkedSearch, type Exact, type Polytope, type SearchOptions } from "./data.js";
import { readInterior } from "./methods.js";

/** A solver under test. It returns x, and may change the problem, which is its own copy. */
export type Solve<Op extends Operation = Operation> = (
  problem: Op extends "cycle-point" ? Required<Problem> : Problem,
) => ArrayLike<number> | PromiseLike<ArrayLike<number>>;

/** A case to keep, as the error prints it. Each number stands for the nearest double. */
interface Example extends Polytope {
  readonly v: readonly Exact[];
  readonly directions?: Polytope["A"];
  readonly fullAllowance?: boolean;
}

export interface SolverOptions extends SearchOptions {
  /** In the Hessian norm, on top of the allowance for rounding. Default: 1e-6 for the centre, else 1e-8. */
  readonly tolerance?: number;
  /** Cases that are tried first, and are not shrunk. With them, `runs` may be 0. */
  readonly examples?: readonly Example[];
  /** Keep to this polytope, and generate only the starts. */
  readonly polytope?: Polytope;
  /** Also send problems that float64 cannot resolve. Default: false. */
  readonly hard?: boolean;
  /** Seconds to wait for a promise. Default: 10. */
  readonly timeout?: number;
}

/** By hand, since some test runners have no `structuredClone`, and others get arrays of another realm from it. */
function copyOf({ A, b, v, directions }: Problem): Problem {
  const rows = (matrix: number[][]): number[][] => matrix.map((row) => [...row]);
  return { A: rows(A), b: [...b], v: [...v], ...(directions && { directions: rows(directions) }) };
}

function describeThrown(thrown: unknown): string {
  try {
    const text = String(thrown);
    return text === "[object Object]" ? JSON.stringify(thrown) : text;
  } catch {
    return "an object";
  }
}

/** An array, if x is like one. The entries of one that is too long or too short are never read. */
function asArray(x: unknown, n: number): unknown {
  const length: unknown = typeof x === "object" && x !== null && "length" in x && x.length;
  return length === n || ArrayBuffer.isView(x) ? Array.from(x as ArrayLike<unknown>) : x;
}

async function replyOf(solve: Solve, problem: Problem): Promise<Reply> {
  const [copy, n] = [copyOf(problem), problem.v.length];
  let x: unknown;
  try {
    x = asArray(await solve(copy), n);
  } catch (cause) {
    return { failure: { kind: "exception", message: `threw ${describeThrown(cause)}`, cause } };
  }
  return toReply(x, n);
}

function functionSolver(solve: Solve, seconds: number): Solver {
  const late: Reply = { failure: { kind: "timeout", message: `gave no answer within the timeout of ${seconds} s` } };
  return {
    async ask(problem) {
      await yieldIfDue();
      return new Promise((resolve, reject) => {
        const timer = setTimeout(resolve, 1000 * seconds, late);
        void replyOf(solve, problem)
          .then(resolve, reject)
          .finally(() => {
            clearTimeout(timer);
          });
      });
    },
  };
}

function checkPositive(value: number | undefined, name: string, most: number): void {
  if (value === undefined || (Number.isFinite(value) && value > 0 && value <= most)) return;
  throw mismatch(name, `a number above 0 and at most ${most}`, value);
}

function readExamples(examples: unknown, operation: Operation): SavedCase[] {
  if (!Array.isArray(examples)) throw mismatch("examples", "an array of cases { A, b, v }", examples);
  return Array.from(examples, (example: unknown, k) => {
    const source = `examples[${k}]`;
    return within(source, () => savedCaseFromJson(asJson(example), operation, source));
  });
}

/** How many cases were decided. Throws unless the solver conforms on every one. */
function casesPassed(result: ConformResult, seed: number): number {
  const { operation, counterexample, failure, replayed, cases, undecided } = result;
  if (counterexample) {
    const broken = replayed.filter(({ verdict }) => verdict === "violates").map(({ source }) => source);
    const lines = [
      `The solver violates ${operation}${broken.length > 0 ? ` on ${broken.join(", ")}` : ""}.`,
      ...explainViolation(result),
      ...(broken.length > 0
        ? []
        : ["To keep this case as a test, add this line to examples:", `  ${exampleLine(result)}`]),
    ];
    const options = failure?.kind === "exception" ? { cause: failure.cause } : undefined;
    throw new CounterexampleError(lines.join("\n"), counterexample, seed, options);
  }
  if (undecided === 0) return cases;
  throw new Error(`only ${cases} of the solver's ${cases + undecided} answers could be decided (seed ${seed})`);
}

/**
 * Tests a solver as `centercheck conform` does, on the examples and then on `runs` problems (default: 200). Rejects
 * with a CounterexampleError that holds the problem if an answer is proved wrong, is no point, is an exception or is late.
 */
export async function assertSolver<Op extends Operation>(
  operation: Op,
  solve: Solve<Op>,
  options: SolverOptions = {},
): Promise<{ seed: number; cases: number }> {
  if (!OPERATIONS.includes(operation)) throw mismatch("the operation", `one of ${OPERATIONS.join(", ")}`, operation);
  if (typeof solve !== "function") throw mismatch("the solver", "a function", solve);
  fieldsOf(options, "options", ["runs", "seed", "maxDim", "tolerance", "examples", "polytope", "hard", "timeout"]);
  const { tolerance, examples = [], polytope, hard = false, timeout = TIMEOUT_SECONDS.usual } = options;
  checkPositive(tolerance, "tolerance", 1);
  checkPositive(timeout, "timeout", TIMEOUT_SECONDS.most);
  if (typeof hard !== "boolean") throw mismatch("hard", "true or false", hard);
  const saved = readExamples(examples, operation);
  const onlyExamples = options.runs === 0 && saved.length > 0;
  const { seed, runs, maxDim } = checkedSearch(onlyExamples ? { ...options, runs: 1 } : options, DEFAULT_RUNS);
  const own = polytope === undefined ? undefined : ownInDoubles(readInterior(polytope));

  const solver = functionSolver(solve, timeout);
  const kept = saved.length > 0 ? casesPassed(await replay(solver, saved, { operation, tolerance }), seed) : 0;
  if (onlyExamples) return { seed, cases: kept };
  const settings = { operation, tolerance: tolerance ?? DEFAULT_TOLERANCE[operation], seed, runs, maxDim, hard, own };
  return { seed, cases: kept + casesPassed(await conform(solver, settings), seed) };
}
