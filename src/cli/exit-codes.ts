export const EXIT = {
  ok: 0,
  /** A case fails, a claim surprises, no centre exists. */
  negative: 1,
  badInput: 2,
  /** Undecided, or not converged. */
  undecided: 3,
  /** A fault of ours, kept apart so that it never reads as a verdict. */
  internal: 70,
  interrupted: 130,
} as const;

export type ExitCode = (typeof EXIT)[keyof typeof EXIT];
