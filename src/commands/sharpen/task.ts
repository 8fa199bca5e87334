import type { Claim } from "../../claim/claim.js";
import type { Job } from "../../shell/thread.js";
import { findClaim } from "../../statements/index.js";
import type { SharpenedClaim, SharpenSettings } from "./result.js";
import { defaultEvaluations, sharpen } from "./sharpen.js";

/** Each claim has the whole budget, and stops at whichever limit comes first. */
interface SharpenTask {
  readonly settings: SharpenSettings;
  readonly evaluations?: number;
  readonly seconds: number;
}

export default function prepare(task: SharpenTask, known: readonly Claim[]): { sharpen: Job<string, SharpenedClaim> } {
  return {
    sharpen(id, tell) {
      const claim = findClaim(id, known);
      const { evaluations = defaultEvaluations(claim) } = task;
      const deadline = performance.now() + 1000 * task.seconds;
      // There is always one evaluation, since `--evaluations 0` could not repeat the run.
      const mayGoOn = (made: number): boolean => made === 0 || (made < evaluations && performance.now() < deadline);
      return sharpen(claim, task.settings, mayGoOn, tell);
    },
  };
}
