import type { Claim } from "../../../claim/claim.js";
import type { RunRecord } from "../audit-run.js";
import { LazyMap, tabulate } from "../collections.js";
import type { ShrunkAlarm } from "../false-alarm.js";
import { findingsOf } from "../findings.js";
import type { MethodRecord } from "../measure/method.js";
import { CONTESTS } from "../measure/variants.js";
import {
  AXES,
  EPSILONS,
  FACTORS,
  POINT_QUANTITIES,
  PRECISIONS,
  QUANTITIES,
  type AccuracyRow,
  type AuditResult,
  type Axis,
  type Quantity,
} from "../result.js";
import { ComparisonTally, AccuracyTally, GridTally } from "./cells.js";
import { ClaimTally, type AlarmLead, type Places } from "./claim-tally.js";

function quantityTallies(): Record<Quantity, AccuracyTally> {
  return tabulate(QUANTITIES, () => new AccuracyTally());
}

/** Gathers runs, in their order, into the audit's result. */
export class AuditTally {
  private runs = 0;
  private measuredRuns = 0;
  private readonly claims: readonly ClaimTally[];
  private readonly met = tabulate(FACTORS, () => new Set<number>());
  private readonly grids = tabulate(FACTORS, () => new GridTally());
  private readonly accuracy = quantityTallies();
  private readonly coordinateAccuracy = tabulate(POINT_QUANTITIES, () => new AccuracyTally());
  private readonly sweeps = tabulate(AXES, () => new LazyMap<number, Record<Quantity, AccuracyTally>>(quantityTallies));
  private readonly comparisons = CONTESTS.map((contest) => new ComparisonTally(contest));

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
    const places: Places = FACTORS.filter((factor) => axes.includes(factor)).map((factor) => [factor, classes[factor]]);
    for (const [k, record] of cases.entries()) this.claims[k].add(run, places, record);
    for (const [factor, row] of places) {
      this.met[factor].add(row);
      for (const record of cases) if (typeof record !== "string") this.grids[factor].add(row, record);
    }
    if (method) this.addMethod(method, axes, classes);
  }

  /** For each claim, the false alarm to shrink. */
  leads(): (AlarmLead | undefined)[] {
    return this.claims.map(({ lead }) => lead);
  }

  /** `shrunk` has the outcome of each lead. */
  result(shrunk: readonly (ShrunkAlarm | undefined)[]): AuditResult {
    const classes = {
      epsilon: EPSILONS,
      ...tabulate(FACTORS, (factor) => [...this.met[factor]].sort((a, b) => a - b)),
    };
    const figures = {
      formatVersion: 1 as const,
      seed: this.seed,
      runs: this.runs,
      measuredRuns: this.measuredRuns,
      polytope: this.polytope,
      precisions: PRECISIONS,
      classes,
      claims: this.claims.map((tally, k) => tally.summary(classes, shrunk[k])),
      reliability: tabulate(FACTORS, (factor) => this.grids[factor].pooledGrid(classes[factor])),
      accuracy: tabulate(QUANTITIES, (quantity) => this.accuracy[quantity].summary()),
      coordinateAccuracy: tabulate(POINT_QUANTITIES, (quantity) => this.coordinateAccuracy[quantity].summary()),
      sweeps: tabulate(AXES, (axis) => this.sweepRows(axis, classes[axis])),
      comparisons: this.comparisons.map((tally) => tally.summary(classes[tally.contest.axis])),
    };
    return { ...figures, findings: findingsOf(figures) };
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
      const { axis } = this.comparisons[k].contest;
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
