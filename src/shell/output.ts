import { eraseProgress } from "./progress.js";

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

/** Results go to stdout. */
export function print(text: string): void {
  eraseProgress();
  process.stdout.write(`${text}\n`);
}

export function printJson(document: unknown): void {
  print(JSON.stringify(document, null, 2));
}

/** Progress and remarks go to stderr, so that stdout stays one document. */
export function note(text: string): void {
  eraseProgress();
  process.stderr.write(`${text}\n`);
}

export function warn(text: string): void {
  note(`warning: ${text}`);
}
