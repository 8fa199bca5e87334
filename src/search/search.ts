import type { Case } from "../claim/case.js";
import type { Claim } from "../claim/claim.js";
import { DEFAULT_DIGITS } from "../claim/arithmetics.js";
import { nameOf } from "../claim/evaluate.js";
import { reviveCase, type CaseJson } from "../formats/cases/case-json.js";
import { proofOf } from "../statements/proofs.js";
import { refutes, smallerCounterexamples } from "./counterexample.js";
import { exactTie } from "./exact-tie.js";
import { Recorder } from "./recorder.js";
import { polytopesIn, shareOf, type RunPolytope, type SearchSettings } from "./runs.js";
import type { Scope } from "./scope.js";
import { summarize, type ClaimSummary, type Evidence } from "./summary.js";
import { addParts, addTallies, emptyTally, type Tally } from "./tally.js";
import { somePartsIn, spaceIn, targetedPhase } from "./targeted.js";
import { undefinedCases } from "./undefined.js";

// The one search behind `verify`, `assertClaim`, the properties and the page in the browser: random runs, a targeted
// phase if they found nothing, and shrinking.

export interface SearchPlan extends SearchSettings, Scope {
  /** Go on until `runs` cases hold or one fails, in place of doing just that many runs. */
  readonly countsCases?: boolean;
  /** A way to share each run's polytope, and so the work on its centre, between searches. */
  readonly polytopeOf?: (run: number) => RunPolytope;
}

/** The plan of a search that wants `runs` proved cases, and no opinion from rounded arithmetic. */
export function provedCases(plan: Omit<SearchPlan, "arithmetics" | "digits" | "countsCases">): SearchPlan {
  return { ...plan, arithmetics: ["certified"], digits: DEFAULT_DIGITS, countsCases: true };
}

/** Runs that were done elsewhere: in threads, in shards or before an interruption. */
export interface EarlierRuns extends Pick<Evidence, "tally" | "runs"> {
  /** Whether those are all the runs. Only then does the targeted phase follow, since it starts from the best of them. */
  readonly complete: boolean;
  /** A counterexample that an earlier search saved, and that was proved again. It stands in if this one finds none. */
  readonly saved?: CaseJson;
}

export interface Progress {
  /** What the search goes on with. */
  readonly step: "runs" | "targeted" | "shrinking";
  /** The runs so far. */
  readonly runs: number;
  /** What is known by now. */
  readonly summary: () => ClaimSummary;
}

/** One tally for each claim, of runs in rising order. Any thread may do any runs. */
export function tallyRuns(claims: readonly Claim[], plan: SearchPlan, runs: readonly number[]): Tally[] {
  const { polytopeOf = polytopesIn(plan) } = plan;
  const recorders = claims.map((claim) => new Recorder(claim, plan));
  for (const run of runs) {
    const polytope = polytopeOf(run);
    for (const recorder of recorders) recorder.run(polytope, run);
  }
  return recorders.map((recorder) => recorder.tally());
}

/** A search that counts cases gives up when fewer than one run in this many gives one that holds. */
const PATIENCE = 4;
/** So that a short search does not end early by bad luck. */
const SPARE_RUNS = 30;

function* randomRuns(claim: Claim, plan: SearchPlan): Generator<Progress, EarlierRuns> {
  const { polytopeOf = polytopesIn(plan), countsCases } = plan;
  const recorder = new Recorder(claim, countsCases ? { ...plan, runs: Infinity } : plan);
  let runs = 0;
  const goesOn = ({ passed, hasFailed }: Recorder): boolean =>
    countsCases
      ? !hasFailed && passed < plan.runs && runs < PATIENCE * passed + plan.runs + SPARE_RUNS
      : runs < plan.runs;
  for (; goesOn(recorder); runs++) {
    yield { step: "runs", runs, summary: () => summarize(claim, plan, { tally: recorder.tally(), runs }) };
    recorder.run(polytopeOf(runs), runs);
  }
  return { tally: recorder.tally(), runs, complete: true };
}

/** A stored case of the claim. On a user's polytope it shares that, and so the work on it. */
export function revived(claim: Claim, stored: CaseJson | undefined, { prepared }: Scope): Case | undefined {
  if (!stored) return undefined;
  const { polytope, inputs } = reviveCase(stored, [claim]).instance;
  return { polytope: prepared?.polytope ?? polytope, inputs };
}

/** A part that fewer than one run in this many met gets runs of its own, until that many in a row have missed it. */
const [RARE, MOST_MISSES] = [10, 8];

/** Adds cases of the parts that the runs seldom met, since an easy part would hide them. They count for the parts alone. */
function withRareParts(claim: Claim, plan: SearchPlan, tally: Tally, runs: number): Tally {
  const space = tally.parts.every(({ position }) => position < tally.parts.length) ? undefined : spaceIn(claim, plan);
  // A tally of an earlier release knows only the parts that were met, and not their order.
  const named = (space ? somePartsIn(space, 1) : []).map((part, position) => ({
    name: nameOf(part),
    position,
    cases: 0,
  }));
  const parts = addParts(tally.parts, named);
  const { polytopeOf = polytopesIn(plan) } = plan;
  let sum: Tally = { ...tally, parts };
  let run = runs;
  for (const part of parts.length > 1 ? parts : []) {
    const recorder = new Recorder(claim, { ...plan, arithmetics: ["certified"] });
    const isRare = (cases: number): boolean => RARE * cases < shareOf(plan, claim) && !recorder.hasFailed;
    for (let { cases } = part, misses = 0; isRare(cases) && misses < MOST_MISSES; run++) {
      [cases, misses] = recorder.aim(polytopeOf(run), run, part) ? [cases + 1, 0] : [cases, misses + 1];
    }
    const { parts: met, reached, undefinedAt, failing } = recorder.tally();
    const own = met.filter(({ name }) => name === part.name);
    sum = addTallies(sum, { ...emptyTally(), parts: own, reached, undefinedAt, failing });
  }
  return sum;
}

/** Searches for a counterexample, and shrinks it. It pauses after each step; to cancel it, ask for no more. */
export function* search(claim: Claim, plan: SearchPlan, earlier?: EarlierRuns): Generator<Progress, ClaimSummary> {
  const { runs, complete, ...done } = earlier ?? (yield* randomRuns(claim, plan));
  const saved = revived(claim, done.saved, plan);
  let evidence: Evidence = { tally: done.tally, runs, counterexample: saved };
  const progress = (step: Progress["step"], known: Evidence): Progress => ({
    step,
    runs,
    summary: () => summarize(claim, plan, known),
  });

  const climbs = complete && plan.arithmetics.includes("certified");
  if (climbs && done.tally.failing.length === 0) {
    yield progress("targeted", evidence);
    evidence = { ...evidence, tally: withRareParts(claim, plan, done.tally, runs) };
  }
  const { tally } = evidence;
  let found = revived(claim, tally.failing.at(0)?.value, plan);
  if (climbs && !found) {
    const targeted = targetedPhase(claim, plan, revived(claim, tally.tightest?.value, plan));
    evidence = { ...evidence, targeted };
    const { witness, space } = targeted;
    found = witness?.fails ? witness.instance : space && exactTie(space, plan);
  }
  found ??= saved;
  // A tally may come from a file, and nothing refutes but a proof made here.
  if (found && refutes(claim, found, plan.prepared)) {
    yield progress("shrinking", (evidence = { ...evidence, counterexample: found }));
    for (const counterexample of smallerCounterexamples(claim, found, plan, evidence.targeted)) {
      yield progress("shrinking", (evidence = { ...evidence, counterexample }));
    }
    return summarize(claim, plan, evidence);
  }
  evidence = { ...evidence, counterexample: undefined };
  const drawn = revived(claim, tally.undefinedAt?.value, plan);
  for (const undefinedAt of undefinedCases(claim, plan, drawn, climbs && proofOf(claim) === null)) {
    yield progress("shrinking", (evidence = { ...evidence, undefinedAt }));
  }
  return summarize(claim, plan, evidence);
}

/** The search as far as its first counterexample, which is not shrunk. */
export function untilRefuted(claim: Claim, plan: SearchPlan): ClaimSummary {
  const steps = search(claim, plan);
  for (let next = steps.next(); ; next = steps.next()) {
    if (next.done) return next.value;
    const known = next.value.step === "shrinking" ? next.value.summary() : undefined;
    if (known?.counterexample) return known;
  }
}
