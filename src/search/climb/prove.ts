import { rowCount } from "../../barrier/polytope.js";
import { isValidCase } from "../../certify/validate.js";
import type { Case } from "../../claim/case.js";
import { heightOf, witnessOf, type Witness } from "../witness.js";
import type { CaseParameters } from "./parameters.js";
import type { Extremes, Position } from "./place.js";
import { pushedWitness } from "./push.js";
import { isHurried, realize, type Realization } from "./realize.js";
import { SHORTEST_STEP, withWholeCopies, type Space } from "./space.js";

/** Ratios that differ by a smaller share than this count as equal. */
export const NEGLIGIBLE = 1e-6;

/** The parameters as they are, in as many digits as they are worth. */
export const AS_CLIMBED: Realization = { digits: 9, contraction: 1, approach: 1 };
const SHORT_DIGITS = [1, 2, 3, 4, 6];
/** Each is about the square of the one before, since a factor of log ε shows only slowly. */
const EXTREME_FACTORS = [1e-3, 1e-8, 1e-20, 1e-45, 1e-90];
/** Up to this dimension, proofs at hundreds of digits are cheap enough to make on the off chance. */
export const HIGHEST_EXTREME = 2;
const MOST_CONTRACTIONS = 4;
/** A claim that is this close to failing may fail by less than a ratio shows. */
const NEARLY_FAILS = 0.9999;

/** A witness that a climb found, and the way to make it again. */
export interface Climbed extends Witness {
  /** Its copies are whole. */
  readonly parameters: CaseParameters;
  readonly realization: Realization;
  readonly positions: readonly Position[];
}

export function isClimbed(witness: Witness): witness is Climbed {
  return "parameters" in witness;
}

/** The parameters as a certified case. */
export function proveAs(space: Space, parameters: CaseParameters, realization: Realization): Climbed | undefined {
  const realized = realize(space, parameters, realization);
  if (!realized) return undefined;
  const { instance, prepared, positions } = realized;
  // Rows that were rounded to a few digits may no longer span Rⁿ.
  if (!isValidCase(space.claim.inputs, instance, space.fixed?.prepared)) return undefined;
  const { claim, pushed } = space;
  const options = { prepared, hurried: isHurried(realization) };
  const witness = pushed
    ? pushedWitness(claim, pushed, instance, pushed.direction * (parameters.inputs[pushed.name] as number), options)
    : witnessOf(claim, instance, options);
  if (!witness) return undefined;
  space.reach.add(parameters.n, rowCount(instance.polytope), witness.epsilon);
  return { ...witness, parameters: withWholeCopies(space, parameters), realization, positions };
}

/** The parameters as a certified case, with its points drawn in until ε is within the limit. */
function withinLimit(space: Space, parameters: CaseParameters, realization: Realization): Climbed | undefined {
  let { contraction } = realization;
  for (let count = 0; count < MOST_CONTRACTIONS; count++) {
    const proved = proveAs(space, parameters, { ...realization, contraction });
    if (!proved || proved.largestEpsilon <= space.epsilon) return proved;
    // This is exact if ε is proportional to the distance. Each miss aims lower, in case it is not.
    contraction *= (space.epsilon / proved.largestEpsilon) ** (1 + count) * (1 - NEGLIGIBLE);
  }
  return undefined;
}

function isHigher(witness: Witness | undefined, than: Witness): boolean {
  return heightOf(witness) > heightOf(than) * (1 + 10 * NEGLIGIBLE);
}

/** The ways in which a case can be taken further. Unless `anyDistance`, a point must be as close as float64 let it come. */
function extremesOf({ positions }: Pick<Climbed, "positions">, anyDistance: boolean): (keyof Extremes)[] {
  const contracts = positions.some(
    ({ isContracted, distance }) => isContracted && (anyDistance || distance < 2 * SHORTEST_STEP),
  );
  const approaches = positions.some((position) => position.approaches);
  return [...(approaches ? (["approach"] as const) : []), ...(contracts ? (["contraction"] as const) : [])];
}

export function extremeFactors({ parameters }: Climbed): number[] {
  return EXTREME_FACTORS.slice(0, parameters.n > HIGHEST_EXTREME ? 3 : undefined);
}

/** Takes a witness towards ε = 0, or towards the boundary, while that pays. A `patient` caller also waits for it to. */
function further(space: Space, start: Climbed, extreme: keyof Extremes, patient: boolean): Climbed {
  let [best, last] = [start, start];
  for (const [k, factor] of extremeFactors(start).entries()) {
    const realization = { ...start.realization, [extreme]: factor * start.realization[extreme] };
    const next = withinLimit(space, start.parameters, realization);
    if (!next) break;
    if (isHigher(next, best)) best = next;
    const mayYetRise = patient && (k === 0 || next.ratio === undefined || (k === 1 && next.ratio > NEARLY_FAILS));
    if (next.fails || !(isHigher(next, last) || mayYetRise)) break;
    last = next;
  }
  return best;
}

/** Certifies parameters, and goes on in exact numbers where float64 stopped. */
export function prove(space: Space, parameters: CaseParameters, patient = false): Climbed | undefined {
  const start = withinLimit(space, parameters, AS_CLIMBED);
  if (!start) return undefined;
  let best = start;
  for (const extreme of extremesOf(start, patient)) {
    const found = best.fails ? best : further(space, start, extreme, patient);
    if (isHigher(found, best)) best = found;
  }
  return best;
}

/** Valid cases close to a witness, in ever more digits. */
export function* shorterCases(space: Space, { parameters, realization }: Climbed): Generator<Case> {
  for (const digits of SHORT_DIGITS) {
    const found = realize(space, parameters, { ...realization, digits });
    if (found && isValidCase(space.claim.inputs, found.instance, space.fixed?.prepared)) yield found.instance;
  }
}

/** The same witness in as few digits as keep its ratio. */
export function shorten(space: Space, proved: Climbed): Climbed {
  for (const digits of SHORT_DIGITS) {
    const shorter = proveAs(space, proved.parameters, { ...proved.realization, digits });
    if (!shorter || shorter.largestEpsilon > space.epsilon) continue;
    if (heightOf(shorter) >= heightOf(proved) * (1 - NEGLIGIBLE)) return shorter;
  }
  return proved;
}
