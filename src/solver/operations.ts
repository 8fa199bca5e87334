export const OPERATIONS = ["center", "newton-step", "cycle", "cycle-point"] as const;
export type Operation = (typeof OPERATIONS)[number];

/** What a solver's own stopping rule may cost, in the Hessian norm. The allowance for rounding comes on top. */
export const DEFAULT_TOLERANCE: Readonly<Record<Operation, number>> = {
  center: 1e-6,
  "newton-step": 1e-8,
  cycle: 1e-8,
  "cycle-point": 1e-8,
};

export const DEFAULT_RUNS = 200;

/** The time for one answer. */
export const TIMEOUT_SECONDS = { usual: 10, most: 86_400 };

/** What a solver is asked to do, for reports. */
export const TASKS: Readonly<Record<Operation, string>> = {
  center: "find the analytic centre",
  "newton-step": "take one Newton step",
  cycle: "make one cycle of conjugate directions",
  "cycle-point": "make one cycle from given directions",
};

/** What answers are held to. */
export interface Standard {
  readonly operation: Operation;
  readonly tolerance: number;
}
