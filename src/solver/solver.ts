import { counted } from "../text.js";
import type { Problem } from "./problem.js";

/** A reply that is no point of Rⁿ. */
export interface Failure {
  readonly kind:
    "crash" | "timeout" | "junk" | "extra-output" | "endless-output" | "exception" | "wrong-shape" | "not-finite";
  /** What the solver did, as the rest of a sentence that starts "The solver". */
  readonly message: string;
  /** The end of what a program had written to standard error. */
  readonly stderr?: string;
  /** What a function threw. */
  readonly cause?: unknown;
}

export type Reply = { readonly x: number[] } | { readonly failure: Failure };

export interface Solver {
  ask(problem: Problem): Promise<Reply>;
  /** Ends the conversation. It fails if answers are left over, since earlier ones may then have been mismatched. */
  finish?(): Promise<Failure | undefined>;
}

/** Whether the solver had to be stopped, so that asking again would start it again. */
export function isFatal(failure: Failure | null): boolean {
  return failure !== null && !["exception", "wrong-shape", "not-finite"].includes(failure.kind);
}

/** Checks that x is n finite numbers. JSON writers spell NaN as null. */
export function toReply(x: unknown, n: number): Reply {
  const fail = (kind: Failure["kind"], message: string): Reply => ({ failure: { kind, message } });
  if (!Array.isArray(x)) return fail("wrong-shape", `gave no x that is an array of ${counted(n, "number")}`);
  if (x.length !== n) return fail("wrong-shape", `gave an x of length ${x.length} in dimension ${n}`);
  const j = x.findIndex((entry) => !Number.isFinite(entry));
  if (j < 0) return { x: x.slice() as number[] };
  return x[j] === null || typeof x[j] === "number"
    ? fail("not-finite", `gave NaN or an infinity for x[${j}]`)
    : fail("wrong-shape", `gave an x[${j}] that is not a plain number`);
}

/** Taken as the module loads, so that a test which then fakes its timers does not stall us. */
export const { setTimeout, clearTimeout, performance } = globalThis;

const LONGEST_TURN_MS = 50;
let turnBegan = performance.now();

/** Timers and signals are heard only between turns of the event loop, and a solver that answers at once ends none. */
export async function yieldIfDue(): Promise<void> {
  if (performance.now() - turnBegan < LONGEST_TURN_MS) return;
  await new Promise((resolve) => setTimeout(resolve));
  turnBegan = performance.now();
}
