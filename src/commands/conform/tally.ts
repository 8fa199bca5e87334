import type { DrawnTrial } from "./draw-trial.js";
import type { Finding, Standard } from "./examine.js";
import { HARDSHIPS, type HardshipName } from "./hardships.js";
import type { ClassSummary, ConformResult, Violation } from "./result.js";

/** One class of problems, as far as the run has come. */
class ClassTally {
  private readonly counts = { cases: 0, misses: 0, violations: 0 };
  private readonly levels = new Set<number>();
  private firstMiss?: { level: number; by: string };

  add({ verdict, excused, failure, breaches }: Finding, level: number): void {
    this.counts.cases++;
    this.levels.add(level);
    if (verdict === "conforms" && !excused) return;
    this.counts.misses++;
    if (!excused) this.counts.violations++;
    if (level < (this.firstMiss?.level ?? Infinity)) {
      this.firstMiss = { level, by: failure?.kind ?? breaches.at(0)?.name ?? "spacing" };
    }
  }

  summary(name: HardshipName): ClassSummary {
    const passed = [...this.levels].filter((level) => level < (this.firstMiss?.level ?? Infinity));
    return {
      name,
      meaning: HARDSHIPS[name].meaning,
      ...this.counts,
      accurateTo: passed.length > 0 ? Math.max(...passed) : null,
      firstMiss: this.firstMiss?.level ?? null,
      firstMissBy: this.firstMiss?.by ?? null,
    };
  }
}

function detailsOf({ trial, breaches }: Finding, { tolerance }: Standard): Violation {
  const { epsilon, allowance, resolvable } = trial;
  const excusable = !resolvable && trial.roundingBound > tolerance + allowance;
  return { epsilon: Number(epsilon.toPrecision(3)), allowance, resolvable, excusable, breaches };
}

type RunFacts = Standard &
  Pick<ConformResult, "seed" | "hard"> &
  Partial<Pick<ConformResult, "interrupted" | "savedCase">>;

/** Running totals, which keep no case. */
export class Tally {
  private readonly counts = { cases: 0, undecided: 0, largestDimension: 0, largestAllowance: 0 };
  private maxRatio: number | null = null;
  private readonly classes = new Map<HardshipName, ClassTally>();

  add(finding: Finding, drawn?: DrawnTrial): void {
    const { counts, classes } = this;
    const { trial, verdict, ratio } = finding;
    counts[verdict === "undecided" ? "undecided" : "cases"]++;
    counts.largestDimension = Math.max(counts.largestDimension, trial.v.length);
    counts.largestAllowance = Math.max(counts.largestAllowance, trial.allowance);
    if (verdict === "conforms" && ratio !== undefined) this.maxRatio = Math.max(this.maxRatio ?? 0, ratio);
    if (!drawn || verdict === "undecided") return;
    const ofClass = classes.get(drawn.hardship) ?? new ClassTally();
    classes.set(drawn.hardship, ofClass);
    ofClass.add(finding, drawn.level);
  }

  result(settings: RunFacts, violation?: Finding): ConformResult {
    const { operation, seed, hard, tolerance, interrupted = false, savedCase = null } = settings;
    return {
      formatVersion: 1,
      operation,
      seed,
      hard,
      tolerance,
      outcome: violation ? "violates" : interrupted ? "inconclusive" : "conforms",
      interrupted,
      savedCase,
      ...this.counts,
      maxRatio: this.maxRatio,
      counterexample: violation ? { ...violation.trial.problem, x: violation.x } : null,
      violation: violation ? detailsOf(violation, settings) : null,
      failure: violation?.failure ?? null,
      classes: [...this.classes].map(([name, ofClass]) => ofClass.summary(name)),
    };
  }
}
