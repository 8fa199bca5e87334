import type { Random } from "fast-check";
import type { Polytope } from "../../barrier/polytope.js";
import type { PreparedPolytope } from "../../certify/prepared-polytope.js";
import type { Case } from "../../claim/case.js";
import type { Fields } from "../../claim/fields.js";
import { drawOnce, seedFrom } from "../../generators/draws.js";
import { drawInputsAt, drawSweptPolytope, type SweepTarget } from "../../generators/sweep.js";
import { EPSILONS } from "./result.js";

/** The kinds of run. Each departs from the plainest in one way. */
const TARGETS: readonly (Partial<SweepTarget> & { readonly nearFacet?: boolean })[] = [
  {},
  { conditioning: 8 },
  { distance: 6 },
  { conditioning: 16 },
  { dimension: 1 },
  { conditioning: 24 },
  { distance: 12 },
  { nearFacet: true },
  { conditioning: 4 },
  { distance: 3 },
  { conditioning: 12 },
  { dimension: 5 },
  { conditioning: 20 },
  { distance: 9 },
  { dimension: 8 },
];

/** The two counts are coprime, so this many runs meet each pair of a target and an ε once. */
export const PASS = TARGETS.length * EPSILONS.length;
/** Coprime to the count of ε's, and large, so that even a few runs span their range. */
const EPSILON_STRIDE = 7;
/** Digits cost far more than verdicts, so only the first of so many passes measures them. */
const PASSES = 5;
const DEFAULT_RUNS = PASS * PASSES;
/** The rows times n² of a typical generated polytope: the work of one factorisation. */
const TYPICAL_WORK = 300;

/** Fewer runs on a large polytope of the user's, but always one for each ε. */
export function defaultRuns(own?: Polytope): number {
  const share = own ? TYPICAL_WORK / (own.A.length * own.A[0].length ** 2) : 1;
  if (share >= 1) return DEFAULT_RUNS;
  // Runs that measure no digits are cheap, so the cost falls only once the first pass is cut short.
  return EPSILONS.length * Math.ceil((2 * PASS * share) / EPSILONS.length);
}

/** One polytope and one ε, on which each claim gets a case. */
export interface RunPlan {
  readonly prepared: PreparedPolytope;
  /** The class of ε that is aimed at. */
  readonly epsilon: number;
  /** Whether free points lie close to a facet. There the lemmas are nearly tight, and Lemma 2.3 fails. */
  readonly nearFacet: boolean;
  readonly measuresDigits: boolean;
  /** Whether the polytope is the user's, or is neither ill-conditioned nor distant. */
  readonly isPlain: boolean;
  /** The case for those fields. It depends on the key, and not on which other cases are drawn. */
  draw(key: string, fields: Fields): Case;
}

export function planRun(seed: number, run: number, own?: PreparedPolytope): RunPlan {
  const { nearFacet = false, ...target } = TARGETS[run % TARGETS.length];
  const drawOne = (random: Random): PreparedPolytope =>
    drawSweptPolytope(random, {
      dimension: random.nextInt(2, 4),
      conditioning: 0,
      distance: 0,
      ...target,
    });
  const prepared = own ?? drawOnce(drawOne, seedFrom(seed, "audit", run));
  const epsilon = EPSILONS[(run * EPSILON_STRIDE) % EPSILONS.length];
  return {
    prepared,
    epsilon,
    nearFacet,
    isPlain: own !== undefined || !(target.conditioning ?? target.distance),
    measuresDigits: run % DEFAULT_RUNS < PASS,
    draw: (key, fields) => ({
      polytope: prepared.polytope,
      inputs: drawOnce(
        (random) => drawInputsAt(random, fields, prepared, 10 ** epsilon, nearFacet),
        seedFrom(seed, "audit", run, key),
      ),
    }),
  };
}
