import { SingleBar } from "cli-progress";

export interface Progress {
  advance(steps?: number): void;
  stop(): void;
}

const LOG_INTERVAL_MS = 10_000;

/** A bar on stderr; or, if that is no terminal, a line now and then. */
export function startProgress(label: string, total: number, done = 0): Progress {
  const bar = new SingleBar({
    format: `${label} {bar} {value}/{total} in {duration_formatted}`,
    barsize: 30,
    clearOnComplete: true,
    // Left as it is, so that a killed run leaves the terminal as it was.
    linewrap: true,
    noTTYOutput: true,
    notTTYSchedule: LOG_INTERVAL_MS,
  });
  bar.start(total, done);
  return {
    advance: (steps = 1) => {
      bar.increment(steps);
    },
    stop: () => {
      bar.stop();
    },
  };
}
