import type { Case } from "../../claim/case.js";
import type { Fields } from "../../claim/fields.js";
import { finished } from "../../finished.js";
import { shrinkSteps, type Limits } from "./candidates.js";

export interface ShrinkOptions extends Limits {
  /** Told of each smaller case that fails, so that an interrupted run keeps the latest. */
  readonly onStep?: (smaller: Case) => void;
}

/** The smallest valid case that is reached from one that `fails`, through others that do. */
export function shrinkCase(
  fields: Fields,
  instance: Case,
  fails: (candidate: Case) => boolean,
  options: ShrinkOptions = {},
): Case {
  return finished(shrinkSteps(fields, instance, fails, options), options.onStep);
}
