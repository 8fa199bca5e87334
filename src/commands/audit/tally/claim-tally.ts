import type { Claim } from "../../../claim/claim.js";
import { isSmaller, type Size } from "../../../generators/shrink/size.js";
import type { CaseRecord, Outcome } from "../audit-case.js";
import { sum, tabulate } from "../collections.js";
import type { ShrunkAlarm } from "../false-alarm.js";
import { FACTORS, PRECISIONS, type AuditResult, type ClaimAudit, type Factor } from "../result.js";
import { AccuracyTally, GridTally } from "./cells.js";

/** The factors in whose sweeps a run takes part, each with the run's class. */
export type Places = readonly (readonly [Factor, number])[];

/** The false alarm that is best to shrink, by the run that draws it again. */
export interface AlarmLead {
  readonly run: number;
  readonly grade: number;
  readonly size: Size;
}

export class ClaimTally {
  lead?: AlarmLead;
  private readonly outcomes: Record<Outcome, number> = {
    right: 0,
    falseAlarm: 0,
    falsePass: 0,
    falseSkip: 0,
    leftPolytope: 0,
    failedFactorization: 0,
    notANumber: 0,
  };
  private readonly unjudged = { "not-applicable": 0, undecided: 0 };
  private readonly decimal = { cases: 0, wrong: PRECISIONS.map(() => 0) };
  private readonly grids = tabulate(FACTORS, () => new GridTally());
  private readonly lhs = new AccuracyTally();
  private readonly rhs = new AccuracyTally();
  private failures = 0;
  private hasEpsilon = false;

  constructor(private readonly claim: Claim) {}

  add(run: number, places: Places, record: CaseRecord): void {
    if (typeof record === "string") {
      this.unjudged[record]++;
      return;
    }
    const { outcome, fails, epsilon, alarm, decimalIsRight, sides } = record;
    this.outcomes[outcome]++;
    if (fails) this.failures++;
    this.hasEpsilon ||= epsilon !== undefined;
    for (const [factor, row] of places) this.grids[factor].add(row, record);
    if (alarm && (!this.lead || isSmaller([alarm.grade, ...alarm.size], [this.lead.grade, ...this.lead.size]))) {
      this.lead = { run, ...alarm };
    }
    if (!decimalIsRight || !sides) return;
    this.decimal.cases++;
    for (const [k, isRight] of decimalIsRight.entries()) if (!isRight) this.decimal.wrong[k]++;
    for (const sample of sides.lhs) this.lhs.add(sample);
    for (const sample of sides.rhs) this.rhs.add(sample);
  }

  summary(classes: AuditResult["classes"], shrunk: ShrunkAlarm | undefined): ClaimAudit {
    const { falseAlarm, falsePass, falseSkip, leftPolytope, failedFactorization, notANumber } = this.outcomes;
    return {
      id: this.claim.id,
      statement: this.claim.statement,
      cases: sum(Object.values(this.outcomes)),
      failures: this.failures,
      notApplicable: this.unjudged["not-applicable"],
      undecided: this.unjudged.undecided,
      falseAlarms: falseAlarm,
      falsePasses: falsePass,
      falseSkips: falseSkip,
      breakdowns: { leftPolytope, failedFactorization, notANumber },
      decimal: this.decimal,
      frontier: tabulate(FACTORS, (factor) => this.grids[factor].frontier(classes[factor])),
      grid: this.hasEpsilon ? this.grids.conditioning.grid(classes.conditioning) : null,
      lhs: this.lhs.summary(),
      rhs: this.rhs.summary(),
      smallestFalseAlarm: shrunk?.smallestFalseAlarm ?? null,
      alarm: shrunk?.alarm ?? null,
    };
  }
}
