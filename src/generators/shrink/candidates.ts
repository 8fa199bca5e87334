import { totalSpent } from "../../arithmetic/budget.js";
import type { PreparedPolytope } from "../../certify/prepared-polytope.js";
import { isValidCase } from "../../certify/validate.js";
import type { Case } from "../../claim/case.js";
import type { Fields } from "../../claim/fields.js";
import { drawOnce, seedFrom } from "../draws.js";
import { drawCase } from "../inputs.js";
import { normalForms } from "./normal-forms.js";
import { roomierPoints, simplerInputs, simplerRows } from "./number-moves.js";
import { isSmaller, sizeOf } from "./size.js";
import { fewerCopies, fewerDimensions, fewerRows, fewerVectors } from "./structure-moves.js";
import { Subject, type Move } from "./subject.js";

const DRAWS_PER_DIMENSION = 100;
const HIGHEST_DIMENSION = 4;

/**
 * The last resort: a fixed list of generated cases with fewer dimensions. A failure that depends on the coordinates,
 * as one of conjugate gradients does, may have no slice that fails although smaller counterexamples abound.
 */
function* lowerDraws(fields: Fields, n: number): Generator<Case> {
  for (let dimension = 1; dimension < n && dimension <= HIGHEST_DIMENSION; dimension++) {
    for (let k = 0; k < DRAWS_PER_DIMENSION; k++) {
      yield drawOnce(
        (random) => drawCase(random, fields, { minDim: dimension, maxDim: dimension }),
        seedFrom(dimension, k),
      );
    }
  }
}

/** How far a shrink has come. */
export interface Progress {
  /** The move to go on from. Starting afresh after each simplified number would take quadratic time. */
  readonly resumeAt: number;
  /** The work so far, in the units of `shrinkingCost`. */
  readonly work: number;
}

export interface Candidate {
  readonly instance: Case;
  /** Where the shrink stands if this one fails too. */
  readonly progress: Progress;
}

export const NO_PROGRESS: Progress = { resumeAt: 0, work: 0 };

export interface Limits {
  /** Keep to this polytope: only the inputs change. */
  readonly prepared?: PreparedPolytope;
  /** Default: a few seconds' worth. Small cases never reach it; a large one must not take hours. */
  readonly work?: number;
  /** Leaves out the moves that simplify numbers, or the last resort. */
  readonly without?: "numbers" | "draws";
}

const MOST_WORK = 200_000;

/** About the time that it takes to build and judge a case: a fixed part, its numbers, and a factorisation. */
function shrinkingCost({ polytope: { A } }: Case): number {
  const n = A[0].length;
  return 60 + A.length * n * (1 + n / 16);
}

/** The moves that drop something, those that change many numbers at once, and those that change one. */
function movesFor(subject: Subject, { prepared, without }: Limits): Move[][] {
  const kinds = prepared
    ? [[fewerVectors], [roomierPoints], [simplerInputs]]
    : [
        [fewerDimensions, fewerRows, fewerCopies, fewerVectors],
        [normalForms, roomierPoints],
        [simplerRows, simplerInputs],
      ];
  return kinds.map((makers, k) => (k > 0 && without === "numbers" ? [] : makers.flatMap((make) => make(subject))));
}

function* byStructure(fields: Fields, instance: Case, progress: Progress, limits: Limits): Generator<Candidate> {
  const { prepared: fixed, work: most = MOST_WORK } = limits;
  const subject = new Subject(fields, instance, fixed);
  const [dropping, bold, fine] = movesFor(subject, limits);
  const moves = [...dropping, ...bold, ...fine];
  const seen = new Set<string>();
  let { work } = progress;
  for (let k = 0; k < moves.length; k++) {
    const position = (progress.resumeAt + k) % moves.length;
    // A bold move that is repeated at once may creep on in a hundred tiny gains.
    const resumeAt = position < dropping.length ? 0 : position + Number(position < dropping.length + bold.length);
    for (const candidate of moves[position]()) {
      if (work > most) return;
      if (!candidate) continue;
      // One that is passed over still had to be built.
      work += shrinkingCost(candidate) / 8;
      if (!isSmaller(sizeOf(fields, candidate), subject.size)) continue;
      const samePolytope = candidate.polytope === instance.polytope;
      const key = JSON.stringify(samePolytope ? candidate.inputs : candidate);
      if (seen.has(key)) continue;
      seen.add(key);
      work += shrinkingCost(candidate);
      if (isValidCase(fields, candidate, samePolytope ? subject.prepared : undefined)) {
        yield { instance: candidate, progress: { resumeAt, work } };
      }
    }
  }
}

/** Valid smaller cases, boldest first. */
export function* candidates(
  fields: Fields,
  instance: Case,
  progress: Progress,
  limits: Limits = {},
): Generator<Candidate> {
  yield* byStructure(fields, instance, progress, limits);
  if (limits.prepared || limits.without === "draws") return;
  for (const drawn of lowerDraws(fields, instance.polytope.A[0].length))
    yield { instance: drawn, progress: NO_PROGRESS };
}

/** A few seconds of proofs, in the units of a case's budget. The size of a case does not tell what its claim costs. */
const MOST_PROVING = 1.5e9;

/** Ever smaller valid cases that all fail, from one that does. It returns the last of them. */
export function* shrinkSteps(
  fields: Fields,
  instance: Case,
  fails: (candidate: Case) => boolean,
  limits: Limits = {},
): Generator<Case, Case> {
  let smallest = instance;
  let smaller = candidates(fields, smallest, NO_PROGRESS, limits);
  for (let next = smaller.next(), proving = 0; !next.done && proving < MOST_PROVING; next = smaller.next()) {
    const before = totalSpent();
    const isSmallest = fails(next.value.instance);
    proving += totalSpent() - before;
    if (!isSmallest) continue;
    yield (smallest = next.value.instance);
    smaller = candidates(fields, smallest, next.value.progress, limits);
  }
  return smallest;
}
