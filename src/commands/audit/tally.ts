import type { Claim } from "../../claim/claim.js";
import { isSmaller, type Size } from "../../generators/shrink/size.js";
import type { CaseRecord, Float64Outcome, RunRecord } from "./audit-run.js";
import { LazyMap, sum, tabulate } from "./collections.js";
import { AccuracyTally, ComparisonTally, GridTally } from "./counters.js";
import type { ShrunkAlarm } from "./false-alarm.js";
import { findingsOf } from "./findings.js";
import { CancellationTally } from "./measure/cancellation.js";
import type { MethodRecord } from "./measure/method.js";
import { CHOICES } from "./measure/variants.js";
import {
  AXES,
  EPSILONS,
  POLYTOPE_AXES,
  POINT_QUANTITIES,
  PRECISIONS,
  QUANTITIES,
  type AccuracyRow,
  type AuditResult,
  type Axis,
  type ClaimAudit,
  type PolytopeAxis,
  type Quantity,
} from "./result.js";

/** The axes in whose sweeps a run takes part, each with the run's class. */
type SweepClasses = readonly (readonly [PolytopeAxis, number])[];

/** The false alarm that is best to shrink, by the run that draws it again. */
export interface AlarmToShrink {
  readonly run: number;
  readonly grade: number;
  readonly size: Size;
}

class ClaimTally {
  alarmToShrink?: AlarmToShrink;
  private readonly outcomes: Record<Float64Outcome, number> = {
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
  private readonly grids = tabulate(POLYTOPE_AXES, () => new GridTally());
  private readonly lhs = new AccuracyTally();
  private readonly rhs = new AccuracyTally();
  private readonly cancellation: CancellationTally;
  private failures = 0;
  private hasEpsilon = false;

  constructor(private readonly claim: Claim) {
    this.cancellation = new CancellationTally(claim);
  }

  add(run: number, sweeps: SweepClasses, record: CaseRecord): void {
    if (typeof record === "string") {
      this.unjudged[record]++;
      return;
    }
    const { outcome, fails, epsilon, alarm, decimalIsRight, sides, losses } = record;
    this.outcomes[outcome]++;
    if (fails) this.failures++;
    this.hasEpsilon ||= epsilon !== undefined;
    for (const [axis, row] of sweeps) this.grids[axis].add(row, record);
    if (
      alarm &&
      (!this.alarmToShrink ||
        isSmaller([alarm.grade, ...alarm.size], [this.alarmToShrink.grade, ...this.alarmToShrink.size]))
    ) {
      this.alarmToShrink = { run, ...alarm };
    }
    if (losses) this.cancellation.add(losses);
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
      frontier: tabulate(POLYTOPE_AXES, (axis) => this.grids[axis].frontier(classes[axis])),
      grid: this.hasEpsilon ? this.grids.conditioning.grid(classes.conditioning) : null,
      lhs: this.lhs.summary(),
      rhs: this.rhs.summary(),
      cancellation: this.cancellation.summary(),
      smallestFalseAlarm: shrunk?.smallestFalseAlarm ?? null,
      alarm: shrunk?.alarm ?? null,
    };
  }
}

function quantityTallies(): Record<Quantity, AccuracyTally> {
  return tabulate(QUANTITIES, () => new AccuracyTally());
}

/** Gathers runs, in their order, into the audit's result. */
export class AuditTally {
  private runs = 0;
  private measuredRuns = 0;
  private readonly claims: readonly ClaimTally[];
  private readonly met = tabulate(POLYTOPE_AXES, () => new Set<number>());
  private readonly grids = tabulate(POLYTOPE_AXES, () => new GridTally());
  private readonly accuracy = quantityTallies();
  private readonly coordinateAccuracy = tabulate(POINT_QUANTITIES, () => new AccuracyTally());
  private readonly sweeps = tabulate(AXES, () => new LazyMap<number, Record<Quantity, AccuracyTally>>(quantityTallies));
  private readonly comparisons = CHOICES.map((choice) => new ComparisonTally(choice));

  /** `polytope` is the name of the user's, if the runs keep to one. */
  constructor(
    claims: readonly Claim[],
    private readonly seed: number,
    private readonly polytope: string | null,
  ) {
    this.claims = claims.map((claim) => new ClaimTally(claim));
  }

  add({ run, classes, cases, method }: RunRecord): void {
    this.runs++;
    const axes = AXES.filter((axis) => this.isInSweep(axis, classes));
    const sweeps: SweepClasses = POLYTOPE_AXES.filter((axis) => axes.includes(axis)).map((axis) => [
      axis,
      classes[axis],
    ]);
    for (const [k, record] of cases.entries()) this.claims[k].add(run, sweeps, record);
    for (const [axis, row] of sweeps) {
      this.met[axis].add(row);
      for (const record of cases) if (typeof record !== "string") this.grids[axis].add(row, record);
    }
    if (method) this.addMethod(method, axes, classes);
  }

  /** For each claim, the false alarm to shrink. */
  alarmsToShrink(): (AlarmToShrink | undefined)[] {
    return this.claims.map(({ alarmToShrink }) => alarmToShrink);
  }

  /** `shrunk` has the outcome for each of `alarmsToShrink`. */
  result(shrunk: readonly (ShrunkAlarm | undefined)[]): AuditResult {
    const classes = {
      epsilon: EPSILONS,
      ...tabulate(POLYTOPE_AXES, (axis) => [...this.met[axis]].sort((a, b) => a - b)),
    };
    const measurements = {
      formatVersion: 1 as const,
      seed: this.seed,
      runs: this.runs,
      measuredRuns: this.measuredRuns,
      polytope: this.polytope,
      precisions: PRECISIONS,
      classes,
      claims: this.claims.map((tally, k) => tally.summary(classes, shrunk[k])),
      reliability: tabulate(POLYTOPE_AXES, (axis) => this.grids[axis].pooledGrid(classes[axis])),
      accuracy: tabulate(QUANTITIES, (quantity) => this.accuracy[quantity].summary()),
      coordinateAccuracy: tabulate(POINT_QUANTITIES, (quantity) => this.coordinateAccuracy[quantity].summary()),
      sweeps: tabulate(AXES, (axis) => this.sweepRows(axis, classes[axis])),
      comparisons: this.comparisons.map((tally) => tally.summary(classes[tally.choice.axis])),
    };
    return { ...measurements, findings: findingsOf(measurements) };
  }

  /** A sweep shows one cause at a time, so it leaves out runs that are hard for another reason. */
  private isInSweep(axis: Axis, { conditioning, distance }: RunRecord["classes"]): boolean {
    if (this.polytope !== null) return true;
    return (axis === "conditioning" || conditioning === 0) && (axis === "distance" || distance === 0);
  }

  private addMethod(method: MethodRecord, axes: readonly Axis[], classes: RunRecord["classes"]): void {
    this.measuredRuns++;
    for (const tallies of [this.accuracy, ...axes.map((axis) => this.sweeps[axis].at(classes[axis]))]) {
      for (const quantity of QUANTITIES) tallies[quantity].add(method.digits[quantity]);
    }
    for (const quantity of POINT_QUANTITIES) this.coordinateAccuracy[quantity].add(method.coordinateDigits[quantity]);
    for (const [k, scores] of method.scores.entries()) {
      const { axis } = this.comparisons[k].choice;
      if (axes.includes(axis)) this.comparisons[k].add(classes[axis], scores);
    }
  }

  private sweepRows(axis: Axis, classes: readonly number[]): AccuracyRow[] {
    return classes.flatMap((row) => {
      const tallies = this.sweeps[axis].get(row);
      return tallies ? { class: row, ...tabulate(QUANTITIES, (quantity) => tallies[quantity].summary()) } : [];
    });
  }
}
