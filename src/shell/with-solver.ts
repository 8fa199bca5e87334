import { constants } from "node:os";
import { ProgramSolver } from "../solver/program.js";
import { stoppable } from "./signals.js";

/** The solver's process group is out of the terminal's reach, so each of these must reach it through us. */
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;

/**
 * Runs `work` with the user's program, and leaves none of its processes behind. A signal ends the program at once,
 * while `work` goes on to save what it knows. The exit code is that of the signal, or else the one that `work` gives.
 */
export function withSolver(
  command: readonly string[],
  seconds: number,
  work: (solver: ProgramSolver, stop: AbortSignal) => Promise<number>,
): Promise<number> {
  const solver = new ProgramSolver(command, seconds);
  return stoppable(async (stop) => {
    stop.addEventListener("abort", () => void solver.stop());
    try {
      const code = await work(solver, stop);
      return stop.aborted ? 128 + constants.signals[stop.reason as NodeJS.Signals] : code;
    } finally {
      await solver.stop();
    }
  }, SIGNALS);
}
