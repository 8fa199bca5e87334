import type { Case } from "../../claim/case.js";
import type { Fields } from "../../claim/fields.js";
import { candidates, NO_PROGRESS, type Limits } from "./candidates.js";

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
  let smallest = instance;
  let smaller = candidates(fields, smallest, NO_PROGRESS, options);
  for (let next = smaller.next(); !next.done; next = smaller.next()) {
    if (!fails(next.value.instance)) continue;
    smallest = next.value.instance;
    options.onStep?.(smallest);
    smaller = candidates(fields, smallest, next.value.progress, options);
  }
  return smallest;
}
