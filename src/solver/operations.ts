export const OPERATIONS = ["center", "newton-step", "cycle"] as const;
export type Operation = (typeof OPERATIONS)[number];

/** What a solver's own stopping rule may cost, in the Hessian norm. The allowance for rounding comes on top. */
export const DEFAULT_TOLERANCE: Readonly<Record<Operation, number>> = {
  center: 1e-6,
  "newton-step": 1e-8,
  cycle: 1e-8,
};

export const DEFAULT_RUNS = 200;

/** What answers are held to. */
export interface Standard {
  readonly operation: Operation;
  readonly tolerance: number;
}
