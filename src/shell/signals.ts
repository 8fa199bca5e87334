import { setTimeout as delay } from "node:timers/promises";
import { note } from "./output.js";

/** `npm start` and `timeout` pass one signal on twice, within this time. */
const ECHO_MS = 100;

/**
 * Runs work that has something to save. The first signal aborts `stop`, with its name as the reason. A second one
 * meets no handler, and so ends the process however busy it is; and so does a signal outside this call.
 */
export async function stoppable<T>(
  work: (stop: AbortSignal) => Promise<T>,
  signals: readonly NodeJS.Signals[] = ["SIGINT", "SIGTERM"],
): Promise<T> {
  const controller = new AbortController();
  let released: Promise<void> | undefined;
  const release = (): void => {
    for (const signal of signals) process.off(signal, onSignal);
  };
  const onSignal = (signal: NodeJS.Signals): void => {
    if (released) return;
    released = delay(ECHO_MS).then(release);
    note("\nStopping, and saving what is known. A second signal ends it at once.");
    controller.abort(signal);
  };
  for (const signal of signals) process.on(signal, onSignal);
  try {
    return await work(controller.signal);
  } finally {
    await released;
    release();
  }
}
