import { certify } from "../certify/certify.js";
import type { Domain } from "../certify/domain.js";
import type { Case } from "../claim/case.js";
import type { Claim } from "../claim/claim.js";
import { caseToJson, reviveCase, type CaseJson } from "../formats/cases/case-json.js";
import { seedFrom } from "../generators/draws.js";
import { shrinkCounterexample } from "../generators/shrink/shrink-case.js";
import { Recorder } from "./recorder.js";
import type { ClaimSummary, VerifySettings } from "./result.js";
import { Stage } from "./stage.js";
import { countOf, type Tally } from "./tally.js";
import { targetedPhase } from "./targeted.js";

/** What is known of a claim when its runs end. */
export interface Evidence {
  readonly tally: Tally;
  /** How many runs the tally covers. */
  readonly runs: number;
  /** Whether those are all the runs. Only then does the targeted phase follow, since it starts from the best of them. */
  readonly complete: boolean;
  /** A counterexample that an earlier run saved. It stands in if the runs find none. */
  readonly saved?: CaseJson;
}

/** A claim is inconclusive unless at least this share of its runs gave a decided case. */
const LEAST_DECIDED = 0.5;

/** The work of `verify`, in pieces that any thread may do in any order. */
export class Verifier {
  private readonly own?: Stage;

  /** Given a `domain`, only the inputs are generated and shrunk. */
  constructor(
    private readonly claims: readonly Claim[],
    private readonly settings: VerifySettings,
    private readonly domain?: Domain,
  ) {
    this.own = domain && new Stage(domain, "user");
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

  /** Ends the claim at that position: the targeted phase, then shrinking. */
  conclude(position: number, { tally, runs, complete, saved }: Evidence): ClaimSummary {
    const { domain, settings } = this;
    const claim = this.claims[position];
    const failing = tally.failing.at(0)?.value;
    const seed = seedFrom(settings.seed, "targeted");
    const targeted =
      complete && !failing && settings.arithmetics.includes("certified")
        ? targetedPhase(claim, { seed, maxDim: settings.maxDim, domain, start: this.revive(tally.tightest?.value) })
        : undefined;
    const found = this.revive(failing) ?? (targeted?.fails ? targeted.witness : undefined) ?? this.revive(saved);
    // A tally may come from a file, and nothing refutes but a proof made here.
    const proved = found && certify(claim, found, { domain }).verdict === "fails" ? found : undefined;
    const counterexample = proved ? caseToJson(claim, shrinkCounterexample(claim, proved, domain)) : null;

    const count = (name: string): number => countOf(tally.counts, name);
    const enough = count("cases") > 0 && count("cases") >= LEAST_DECIDED * runs && !found;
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
      counterexample,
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
    return { polytope: this.domain?.polytope ?? polytope, inputs };
  }
}
