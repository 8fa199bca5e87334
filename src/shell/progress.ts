import { writeSync } from "node:fs";
import { isatty } from "node:tty";
import { isMainThread, Worker } from "node:worker_threads";
import { printable } from "../text.js";
import { builtFile } from "./release.js";

/** A command that ends sooner than this shows no progress. */
const QUIET_MS = 3000;

export interface WatcherSetup {
  /** When the process started, by `Date.now`. */
  readonly start: number;
  readonly quiet: number;
  /** The width of the terminal, or 0 if stderr is none. */
  readonly columns: number;
  /** 1 while a line of progress stands on the terminal. */
  readonly shown: Int32Array;
}

const shown = new Int32Array(new SharedArrayBuffer(4));
let watcher: Worker | undefined;
let latest = "";

function startWatcher(): Worker {
  const columns = isatty(2) ? process.stderr.columns || 80 : 0;
  const workerData: WatcherSetup = { start: Date.now() - performance.now(), quiet: QUIET_MS, columns, shown };
  // Most commands end before the thread has anything to say, so it loads its module late.
  const module = JSON.stringify(builtFile("cli/progress-watcher.js").href);
  const started = new Worker(`setTimeout(() => import(${module}), 1000)`, { eval: true, workerData });
  started.on("error", () => undefined).unref();
  process.on("exit", eraseProgress);
  return started;
}

/**
 * Says what the command is doing now. From its third second on, that is shown on stderr with the time so far. A thread
 * of its own does the showing, so it goes on however long this one computes.
 */
export function doing(status: string): void {
  if (status === latest || !isMainThread) return;
  latest = status;
  (watcher ??= startWatcher()).postMessage(printable(status));
}

/** Makes room on the terminal for other output. */
export function eraseProgress(): void {
  if (Atomics.exchange(shown, 0, 0) === 1) writeSync(2, "\r\x1b[K");
}
