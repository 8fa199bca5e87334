import type { Breach, Standard } from "./examine.js";
import type { Failure, Problem } from "./solver.js";

/** How a solver did on one class of problems. A level k stands for the factor 2ᵏ. */
export interface ClassSummary {
  readonly name: string;
  /** What the factor measures. */
  readonly meaning: string;
  readonly cases: number;
  /** Answers that are proved less accurate than a resolvable problem would demand, or are no answers. */
  readonly misses: number;
  /** The misses that the spacing of doubles cannot excuse. */
  readonly violations: number;
  /** The highest level that was tried below the first miss. */
  readonly accurateTo: number | null;
  /** The lowest level with a miss. */
  readonly firstMiss: number | null;
  /** The requirement or the kind of failure at that level, or "spacing" if the miss was excused. */
  readonly firstMissBy: string | null;
}

export interface Violation {
  /** About ‖v − ω‖_ω. */
  readonly epsilon: number;
  readonly allowance: number;
  /** False if the case lies beyond what float64 can be held to. */
  readonly resolvable: boolean;
  readonly breaches: readonly Breach[];
}

/** A problem with the solver's answer, or null if it gave none. */
export interface SolverCounterexample extends Problem {
  readonly x: number[] | null;
}

export interface ConformResult extends Standard {
  readonly formatVersion: 1;
  /** Null for a replay. */
  readonly seed: number | null;
  readonly hard: boolean;
  readonly outcome: "conforms" | "violates";
  /** Problems that were decided, not counting those of shrinking. */
  readonly cases: number;
  readonly undecided: number;
  readonly largestDimension: number;
  readonly largestAllowance: number;
  /** A proved lower bound on the largest lhs/rhs among the answers that conform. */
  readonly maxRatio: number | null;
  readonly counterexample: SolverCounterexample | null;
  readonly violation: Violation | null;
  readonly failure: Failure | null;
  readonly classes: readonly ClassSummary[];
}
