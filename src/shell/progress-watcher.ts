// The thread that shows what `doing` was last told.
import { writeSync } from "node:fs";
import { parentPort, workerData } from "node:worker_threads";
import type { WatcherSetup } from "./progress.js";

const TICK_MS = 200;
/** A log gets a line after a quarter of the time so far, within these limits. */
const LOG_GAP_MS = { least: 3000, most: 60_000 };

const { start, quiet, columns, shown } = workerData as WatcherSetup;
let status = "";
let due = quiet - TICK_MS;

function clock(milliseconds: number): string {
  const seconds = Math.round(milliseconds / 1000);
  return seconds < 120 ? `${seconds} s` : `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}

function show(): void {
  const elapsed = Date.now() - start;
  if (elapsed < due || status === "") return;
  const line = `[${clock(elapsed)}] ${status}`;
  if (columns === 0) due = elapsed + Math.min(Math.max(elapsed / 4, LOG_GAP_MS.least), LOG_GAP_MS.most);
  try {
    // A thread's `process.stderr` goes through the main thread, which may be the one that is stuck.
    writeSync(2, columns === 0 ? `${line}\n` : `\r${line.slice(0, columns - 1)}\x1b[K`);
    if (columns > 0) Atomics.store(shown, 0, 1);
  } catch {
    // Progress is not worth an error, if stderr is full or closed.
  }
}

parentPort?.on("message", (text: string) => (status = text));
setInterval(show, TICK_MS);
