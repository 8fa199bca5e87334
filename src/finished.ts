/** Runs a generator to its end, and gives what it returns. `onStep` hears each value on the way. */
export function finished<Step, Result>(steps: Iterator<Step, Result>, onStep?: (step: Step) => void): Result {
  for (;;) {
    const next = steps.next();
    if (next.done) return next.value;
    onStep?.(next.value);
  }
}
