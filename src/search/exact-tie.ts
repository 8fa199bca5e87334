import { certify } from "../certify/certify.js";
import type { Case } from "../claim/case.js";
import type { Claim } from "../claim/claim.js";
import { leavesOf } from "../claim/condition.js";
import { nameOf } from "../claim/evaluate.js";
import { shrinkSteps } from "../generators/shrink/candidates.js";
import type { Space } from "./climb/space.js";
import { attempts, polytopesIn } from "./runs.js";
import type { Scope } from "./scope.js";
import { somePartsIn } from "./targeted.js";

// A strict conclusion may fail only where its sides are equal, as at x = y or at the centre of a symmetric polytope. No
// random case or climb lands there exactly, but the simplest cases often do.

/** How many runs may try for a case that meets a part's hypothesis. */
const MOST_RUNS = 8;

/** Ever simpler cases that meet the hypothesis of one part. */
function* simplerCases(claim: Claim, scope: Scope, name: string, position: number): Generator<Case> {
  const { prepared } = scope;
  const applies = (instance: Case): boolean =>
    certify(claim, instance, { prepared, hurried: true }).parts.some((part) => part.name === name);
  const polytopeOf = polytopesIn(scope);
  for (let run = 0; run < MOST_RUNS; run++) {
    for (const [instance] of attempts(claim, scope, polytopeOf(run), run, position)) {
      if (applies(instance)) return yield* shrinkSteps(claim.inputs, instance, applies, { prepared, without: "draws" });
    }
  }
}

/** A counterexample among the simplest cases of the parts that are strict, in the space that was climbed. */
export function exactTie(space: Space, scope: Scope): Case | undefined {
  const { claim } = space;
  for (const [position, part] of somePartsIn(space, 1).entries()) {
    if (!leavesOf(part.sides()).some(({ relation }) => relation === "<")) continue;
    for (const instance of simplerCases(claim, scope, nameOf(part), position)) {
      if (certify(claim, instance, { prepared: scope.prepared, hurried: true }).verdict === "fails") return instance;
    }
  }
  return undefined;
}
