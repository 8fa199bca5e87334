import { once } from "node:events";
import { writeSync } from "node:fs";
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

/** The way to stdout, which stays ours when the logs of a user's code are diverted. */
let writeResult = (text: string): boolean => process.stdout.write(text);

/** Results go to stdout. */
export function print(text: string): void {
  eraseProgress();
  writeResult(`${printableDocument(text)}\n`);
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

/** Blocks this thread. */
export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** A stream's `write` that goes straight to stderr. A thread's own streams are queued, and lost when it is ended. */
function writeLog(chunk: string | Uint8Array, ...rest: unknown[]): boolean {
  eraseProgress();
  for (let bytes = Buffer.from(chunk); bytes.length > 0;) {
    try {
      bytes = bytes.subarray(writeSync(2, bytes));
    } catch (error) {
      // A full pipe is waited for. A closed one is not worth an error.
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") break;
      pause(1);
    }
  }
  const done = rest.at(-1);
  if (typeof done === "function") process.nextTick(done);
  return true;
}

/** Sends to stderr whatever a user's code logs in this thread from now on, so that stdout stays one document. */
export function divertLogs(): void {
  const { stdout, stderr } = process;
  if (stdout.write === writeLog) return;
  writeResult = stdout.write.bind(stdout);
  stdout.write = stderr.write = writeLog;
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
