import type { Random } from "fast-check";
import { rowCount } from "../barrier/polytope.js";
import { certify } from "../certify/certify.js";
import type { PreparedPolytope } from "../certify/prepared-polytope.js";
import { isValidCase } from "../certify/validate.js";
import { joinedRows, takesCopies, type Case } from "../claim/case.js";
import type { Claim } from "../claim/claim.js";
import { drawOnce, seedFrom } from "../generators/draws.js";
import { shrinkSteps, type Limits } from "../generators/shrink/candidates.js";
import { isSmaller, sizeOf } from "../generators/shrink/size.js";
import type { CaseParameters } from "./climb/parameters.js";
import { parametersOf } from "./climb/parameters-of.js";
import { isClimbed, shorten, type Climbed } from "./climb/prove.js";
import { spaceOf, wholeCopies, withCopiesToMove, type Space } from "./climb/space.js";
import type { Scope } from "./scope.js";
import { climbRound, targetedPhase, type Targeted } from "./targeted.js";
import { witnessOf, type Witness } from "./witness.js";

/** Whether a case is a counterexample, whatever made it: it meets the standing assumptions, and provably fails. */
export function refutes(claim: Claim, instance: Case, prepared?: PreparedPolytope): boolean {
  return isValidCase(claim.inputs, instance) && certify(claim, instance, { prepared }).verdict === "fails";
}

/** Ever smaller counterexamples, each a certified failure, by exact moves alone. */
export function simplerCounterexamples(claim: Claim, instance: Case, limits: Limits = {}): Generator<Case, Case> {
  const options = { prepared: limits.prepared, hurried: true, stopAtTies: true };
  return shrinkSteps(claim.inputs, instance, (smaller) => certify(claim, smaller, options).verdict === "fails", limits);
}

/** The work of one climb for a smaller counterexample: this much, and that much for each n². */
const [BASE_WORK, WORK_PER_SQUARE] = [3e5, 1.2e4];
/** Rows are not dropped one by one once the fewest that fail are known to within this factor. */
const CLOSE_ENOUGH = 1.08;

function dimensionOf({ instance }: Witness): number {
  return instance.polytope.A[0].length;
}

/** Climbs for smaller counterexamples to the part that one fails. */
class SmallerClimbs {
  private readonly random: Random;
  /** Those of the counterexample, if it has any. */
  readonly parameters?: CaseParameters;

  constructor(space: Space, found: Witness, seed: number) {
    this.random = drawOnce((source) => source, seedFrom(seed, "shrinking"));
    this.parameters = isClimbed(found) ? found.parameters : parametersOf(space, found);
  }

  /** A counterexample of that dimension in the space, from `first` or from a fresh start. */
  find(space: Space, n: number, share: number, first?: CaseParameters): Climbed | undefined {
    const round = { from: n, to: n, work: share * (BASE_WORK + WORK_PER_SQUARE * n * n) };
    return climbRound(this.random, space, this.parameters?.goal.part ?? 0, round, first).counterexample;
  }
}

/** A narrow failure may have no slice that fails. So this climbs afresh: up to 3 dimensions in turn, then by bisection. */
function* inFewerDimensions(space: Space, found: Witness, seed: number): Generator<Case, Witness> {
  let best = found;
  // The targeted phase had its turn at each of the lowest dimensions before it found this.
  let tooFew = isClimbed(found) ? Math.min(dimensionOf(found) - 1, 3) : 0;
  let climbs: SmallerClimbs | undefined;
  while (tooFew + 1 < dimensionOf(best)) {
    const n = tooFew < 3 ? tooFew + 1 : Math.floor((tooFew + dimensionOf(best)) / 2);
    const lower = (climbs ??= new SmallerClimbs(space, found, seed)).find(space, n, 3);
    if (lower) yield (best = lower).instance;
    else tooFew = n;
  }
  return best;
}

/** Bisects on the most rows that a climb may use. Other numbers must move as rows go, which exact moves cannot do. */
export function* withFewerRows(space: Space, found: Witness, seed: number): Generator<Case, Witness> {
  const n = dimensionOf(found);
  let best = found;
  const rows = (): number => rowCount(best.instance.polytope);
  let climbs: SmallerClimbs | undefined;
  for (let tooFew = n; rows() > CLOSE_ENOUGH * tooFew + 1;) {
    climbs ??= new SmallerClimbs(space, found, seed);
    const between = Math.floor(Number(Math.sqrt(tooFew * rows()).toPrecision(2)));
    const narrower = { ...space, mostRows: tooFew === n ? n + 1 : Math.min(Math.max(between, tooFew + 1), rows() - 1) };
    const parameters = isClimbed(best) ? best.parameters : climbs.parameters;
    const first =
      parameters && parameters.copies.length <= narrower.mostRows
        ? withCopiesToMove(narrower, parameters, wholeCopies(space, parameters))
        : undefined;
    const fewer = climbs.find(narrower, n, first && tooFew > n ? 1 : 2, first);
    if (fewer) yield (best = fewer).instance;
    else tooFew = narrower.mostRows;
  }
  return isClimbed(best) ? shorten(space, best) : best;
}

/** On a fixed polytope a climb may do better than the case at hand, since a peak needs few digits. */
function simplerPeak(claim: Claim, instance: Case, { space, witness }: Targeted): Case {
  if (!witness?.fails || !space || !isClimbed(witness)) return instance;
  const other = shorten(space, witness).instance;
  return isSmaller(sizeOf(claim.inputs, other), sizeOf(claim.inputs, instance)) ? other : instance;
}

/**
 * Ever smaller counterexamples: fewer dimensions, then fewer rows, and only then simpler numbers. One that the
 * `targeted` phase climbed to is made smaller by climbs. Of any other, exact moves first drop what they can.
 */
export function* smallerCounterexamples(
  claim: Claim,
  found: Case,
  scope: Scope,
  targeted?: Targeted,
): Generator<Case, Case> {
  const { seed, prepared } = scope;
  let instance = found;
  if (prepared) {
    instance = yield* simplerCounterexamples(claim, instance, { prepared, without: "numbers" });
    yield (instance = simplerPeak(claim, instance, targeted ?? targetedPhase(claim, scope)));
  } else {
    const peak = targeted?.witness;
    const climbed = peak?.instance === found && isClimbed(peak) ? peak : undefined;
    if (!climbed) {
      if (takesCopies(claim)) instance = joinedRows(claim.inputs, instance);
      instance = yield* simplerCounterexamples(claim, instance, { without: "numbers" });
    }
    const start = climbed ?? witnessOf(claim, instance, { digits: undefined });
    if (start) {
      const space = spaceOf(claim);
      const lowest = yield* inFewerDimensions(space, start, seed);
      yield (instance = (yield* withFewerRows(space, lowest, seed)).instance);
    }
  }
  return yield* simplerCounterexamples(claim, instance, { prepared, without: "draws" });
}
