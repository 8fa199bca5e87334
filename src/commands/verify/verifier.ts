import type { PreparedPolytope } from "../../certify/prepared-polytope.js";
import { isValidCase } from "../../certify/validate.js";
import type { Case } from "../../claim/case.js";
import type { Claim } from "../../claim/claim.js";
import { caseToJson, reviveCase, type CaseJson } from "../../formats/cases/case-json.js";
import { refutes, smallestCounterexample } from "../../search/search.js";
import { Recorder } from "./recorder.js";
import type { ClaimSummary, VerifySettings } from "./result.js";
import { Stage } from "../../search/stage.js";
import { isSmall, shareOf } from "./shares.js";
import { countOf, type Tally } from "./tally.js";
import { targetedPhase, type Targeted } from "../../search/targeted.js";

/** What is known of a claim when its runs end. */
export interface Evidence {
  readonly tally: Tally;
  /** How many runs the tally covers. */
  readonly runs: number;
  /** Whether those are all the runs. Only then does the targeted phase follow, since it starts from the best of them. */
  readonly complete: boolean;
  /** A counterexample that an earlier run saved, and that this one has proved again. It stands in if the runs find none. */
  readonly saved?: CaseJson;
}

/** A claim is inconclusive unless at least this share of its runs gave a decided case. */
const LEAST_DECIDED = 0.5;

/** The work of `verify`, in pieces that any thread may do in any order. */
export class Verifier {
  private readonly own?: Stage;

  /** Given a polytope, only the inputs are generated and shrunk. */
  constructor(
    private readonly claims: readonly Claim[],
    private readonly settings: VerifySettings,
    private readonly prepared?: PreparedPolytope,
  ) {
    this.own = prepared && new Stage(prepared, "user");
  }

  /** One tally for each claim. The runs come in rising order. */
  tallies(runs: readonly number[]): Tally[] {
    const { seed, maxDim } = this.settings;
    const recorders = this.claims.map((claim) => new Recorder(claim, this.settings));
    for (const run of runs) {
      const stage = this.own ?? Stage.generated(seed, run, maxDim);
      for (const recorder of recorders) recorder.run(stage, run);
    }
    return recorders.map((recorder) => recorder.tally());
  }

  /**
   * What is known of the claim at that position, at once. A failure from an earlier process is proved again if that is
   * quick; if not, it waits in the state for the run to be resumed.
   */
  summary(position: number, evidence: Evidence, failedEarlier: boolean): ClaimSummary {
    const claim = this.claims[position];
    const failing = this.revive(evidence.tally.failing.at(0)?.value);
    const stands =
      failing &&
      (failedEarlier
        ? isSmall(failing.polytope) && refutes(claim, failing, this.prepared)
        : isValidCase(claim.inputs, failing, this.prepared));
    return this.summarize(claim, evidence, stands ? failing : this.revive(evidence.saved));
  }

  /** Ends the claim at that position: the targeted phase, then shrinking. `onKnown` is told of each gain on the way. */
  conclude(position: number, evidence: Evidence, onKnown?: (summary: ClaimSummary) => void): ClaimSummary {
    const { tally, complete, saved } = evidence;
    const { seed, maxDim, arithmetics } = this.settings;
    const scope = { seed, maxDim, prepared: this.prepared };
    const claim = this.claims[position];
    const failing = this.revive(tally.failing.at(0)?.value);
    const targeted =
      complete && !failing && arithmetics.includes("certified")
        ? targetedPhase(claim, { ...scope, start: this.revive(tally.tightest?.value) })
        : undefined;
    const summaryWith = (counterexample?: Case): ClaimSummary =>
      this.summarize(claim, evidence, counterexample, targeted);
    const found = failing ?? (targeted?.fails ? targeted.witness : this.revive(saved));
    // A tally may come from a file, and nothing refutes but a proof made here.
    if (!found || !refutes(claim, found, this.prepared)) return summaryWith();
    const onStep = (smaller: Case): void => onKnown?.(summaryWith(smaller));
    onStep(found);
    return summaryWith(smallestCounterexample(claim, found, { ...scope, onStep }));
  }

  private summarize(claim: Claim, { tally, runs }: Evidence, counterexample?: Case, targeted?: Targeted): ClaimSummary {
    const { settings } = this;
    // A shard or an interrupted run covers only some of the runs in which the claim takes part.
    const wanted = Math.floor((runs * shareOf(settings, claim)) / settings.runs);
    const count = (name: string): number => countOf(tally.counts, name);
    const enough = count("cases") > 0 && count("cases") >= LEAST_DECIDED * wanted && tally.failing.length === 0;
    const ratios = [tally.tightest?.ratio, targeted?.ratio].filter((ratio) => ratio !== undefined);
    const bare = settings.arithmetics.filter((name) => name !== "certified");
    return {
      id: claim.id,
      statement: claim.statement,
      expected: claim.expected,
      outcome: counterexample ? "refuted" : enough ? "unrefuted" : "inconclusive",
      cases: count("cases"),
      notApplicable: count("notApplicable"),
      undecided: count("undecided"),
      failures: count("failures"),
      uncertified: count("uncertified"),
      maxRatio: ratios.length > 0 ? Math.max(...ratios) : null,
      counterexample: counterexample ? caseToJson(claim, counterexample) : null,
      artefacts: Object.fromEntries(bare.map((name) => [name, countOf(tally.artefacts, name)])),
      targetedRatio: targeted?.ratio ?? null,
      rungs: tally.rungs,
      coverage: tally.coverage,
      samples: tally.samples.map(({ value }) => value),
      undecidedCases: tally.undecided.map(({ value }) => value),
    };
  }

  private revive(stored: CaseJson | undefined): Case | undefined {
    if (!stored) return undefined;
    const { polytope, inputs } = reviveCase(stored, this.claims).instance;
    return { polytope: this.prepared?.polytope ?? polytope, inputs };
  }
}
