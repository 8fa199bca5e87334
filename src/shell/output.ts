import { once } from "node:events";
import { isMainThread } from "node:worker_threads";
import { printableDocument } from "../text.js";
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
  /** The reader of stdout left before the answer was known. A shell gives this code to SIGPIPE. */
  readerLeft: 141,
} as const;

export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

/** Results go to stdout. */
export function print(text: string): void {
  eraseProgress();
  process.stdout.write(`${printableDocument(text)}\n`);
}

export function printJson(document: unknown): void {
  print(JSON.stringify(document, null, 2));
}

/** Progress and remarks go to stderr, so that stdout stays one document. */
export function note(text: string): void {
  eraseProgress();
  process.stderr.write(`${printableDocument(text)}\n`);
}

export function warn(text: string): void {
  note(`warning: ${text}`);
}

/** Warns about something that every thread reads, in the main thread alone. */
export function warnOnce(place: string): (text: string) => void {
  return (text) => {
    if (isMainThread) warn(`${place}: ${text}`);
  };
}

let isClosed = false;

/** A reader that has had enough, such as `head`, is no error, and the exit code stays the verdict. A full disk is one. */
export function watchOutput(): void {
  process.stderr.on("error", () => undefined);
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (!isClosed && error.code !== "EPIPE") {
      note(`error: cannot write to standard output: ${error.message}`);
      process.on("exit", () => (process.exitCode = EXIT.badInput));
    }
    isClosed = true;
  });
}

/** Waits for a slow reader of stdout, so that output does not pile up in memory. False once nothing reads it. */
export async function outputTaken(signal?: AbortSignal): Promise<boolean> {
  if (!isClosed && process.stdout.writableNeedDrain) await once(process.stdout, "drain", { signal }).catch(() => []);
  return !isClosed;
}
