import { toSignificant } from "../arithmetic/rational/format-rational.js";
import { parseRational } from "../arithmetic/rational/parse-rational.js";
import { PROBLEM_CLASSES, type ClassName, type DrawnTrial } from "./draw-trial.js";
import { trueAnswer, type Breach, type Judgement } from "./judge.js";
import type { Operation, Standard } from "./operations.js";
import { spellDouble, type Problem } from "./problem.js";
import type { Failure } from "./solver.js";

/** How a solver did on one class of problems. A level k stands for the factor 2ᵏ. */
export interface ClassSummary {
  readonly name: string;
  /** What the factor measures. */
  readonly meaning: string;
  readonly cases: number;
  /** Answers that are proved less accurate than a resolvable problem would demand, or are no answers. */
  readonly misses: number;
  /** The misses that the spacing of doubles cannot excuse. */
  readonly violations: number;
  /** The highest level that was tried below the first miss. */
  readonly accurateTo: number | null;
  /** The lowest level with a miss. */
  readonly firstMiss: number | null;
  /** The requirement or the kind of failure at that level, or "spacing" if the miss was excused. */
  readonly firstMissBy: string | null;
}

export interface Violation {
  /** About ‖v − ω‖_ω. */
  readonly epsilon: number;
  readonly allowance: number;
  /** False for a hard case: one past the limits within which float64 has room to spare. */
  readonly resolvable: boolean;
  /** Whether it is hard, and rounding may cost a correct float64 solver more than it was granted. */
  readonly excusable: boolean;
  /** Whether the allowance is above its usual ceiling, as it may be on the user's polytope. */
  readonly fullAllowance: boolean;
  /** Whether the solver passed the same case when it was asked again. */
  readonly flaky: boolean;
  /** ω, x* or yⁿ, rounded to doubles. */
  readonly trueAnswer: number[] | null;
  readonly breaches: readonly Breach[];
}

/** The verdict on one of the user's saved cases. */
export interface Replayed {
  readonly source: string;
  readonly verdict: Judgement["verdict"];
}

/** A problem with the solver's answer, or null if it gave none. */
export interface SolverCounterexample extends Problem {
  readonly x: number[] | null;
}

export interface ConformResult extends Standard {
  readonly formatVersion: 1;
  /** Null for a replay. */
  readonly seed: number | null;
  readonly hard: boolean;
  /** "inconclusive" if a signal came before any violation. */
  readonly outcome: "conforms" | "violates" | "inconclusive";
  readonly interrupted: boolean;
  /** How the solver now does on the case of an earlier violation in the folder; null if that was not sent. */
  readonly savedCase: Judgement["verdict"] | null;
  readonly replayed: readonly Replayed[];
  /** Problems that were decided, not counting those of shrinking. */
  readonly cases: number;
  readonly undecided: number;
  readonly largestDimension: number;
  readonly largestAllowance: number;
  /** A proved lower bound on the largest lhs/rhs among the answers that conform. */
  readonly maxRatio: number | null;
  readonly counterexample: SolverCounterexample | null;
  readonly violation: Violation | null;
  readonly failure: Failure | null;
  readonly classes: readonly ClassSummary[];
}

/** Outward bounds on the two sides, with digits enough to differ. */
function sidesOf({ name, lhs, rhs }: Breach): string {
  if (name === "inside") return "x is not strictly inside P";
  if (!lhs || !rhs) return "the left side is the larger";
  for (let digits = 4; ; digits *= 2) {
    const least = toSignificant(parseRational(lhs[0]), digits, "down");
    const most = toSignificant(parseRational(rhs[1]), digits, "up");
    const apart = parseRational(least).compare(parseRational(most)) > 0;
    if (apart || digits > lhs[0].length + rhs[1].length) return `left side ≥ ${least}, but right side ≤ ${most}`;
  }
}

const TRUE_ANSWERS: Readonly<Record<Operation, readonly [symbol: string, meaning: string]>> = {
  center: ["ω", "the true answer"],
  "newton-step": ["x*", "the true answer"],
  cycle: ["ω", "the true centre"],
  "cycle-point": ["yⁿ", "the true answer"],
};

/** The counterexample and what is wrong with it, line by line; nothing if the solver conforms. */
export function explainViolation({
  operation,
  counterexample,
  violation,
  failure,
  tolerance,
}: ConformResult): string[] {
  if (!counterexample || !violation) return [];
  const { A, b, v, directions, x } = counterexample;
  const list = (numbers: readonly number[]): string => `[${numbers.map(spellDouble).join(", ")}]`;
  const [symbol, meaning] = TRUE_ANSWERS[operation];
  const lines = [
    failure ? `The solver ${failure.message}. The case:` : "The solver's answer x is proved wrong on this case:",
    `  A = [${A.map(list).join(", ")}]`,
    `  b = ${list(b)}`,
    `  v = ${list(v)}`,
  ];
  if (directions) lines.push(`  directions = [${directions.map(list).join(", ")}]`);
  if (x) lines.push(`  x = [${x.join(", ")}]`);
  if (violation.trueAnswer) lines.push(`  ${symbol} ≈ [${violation.trueAnswer.join(", ")}], ${meaning}`);
  if (x) {
    lines.push(
      ...violation.breaches.map((breach) => `  ${breach.name} requires ${breach.requirement}: ${sidesOf(breach)}`),
      `  ε = ‖v − ω‖_ω ≈ ${violation.epsilon}, where ω is the centre`,
      `  δ = tolerance ${tolerance.toExponential()} + allowance for rounding ${violation.allowance.toExponential()}`,
    );
  }
  if (violation.flaky) lines.push("The solver is flaky: it passed this same case when it was asked again.");
  if (violation.excusable) lines.push("This case is a hard one: a correct float64 solver may miss it too.");
  else if (!violation.resolvable) lines.push("By our estimate, float64's rounding is too small here to explain this.");
  return lines;
}

/** One class of problems, as far as the run has come. */
class ClassTally {
  private readonly counts = { cases: 0, misses: 0, violations: 0 };
  private readonly levels = new Set<number>();
  private firstMiss?: { level: number; by: string };

  add({ verdict, excused, failure, breaches }: Judgement, level: number): void {
    this.counts.cases++;
    this.levels.add(level);
    if (verdict === "conforms" && !excused) return;
    this.counts.misses++;
    if (!excused) this.counts.violations++;
    if (level < (this.firstMiss?.level ?? Infinity)) {
      this.firstMiss = { level, by: failure?.kind ?? breaches.at(0)?.name ?? "spacing" };
    }
  }

  summary(name: ClassName): ClassSummary {
    const passed = [...this.levels].filter((level) => level < (this.firstMiss?.level ?? Infinity));
    return {
      name,
      meaning: PROBLEM_CLASSES[name].meaning,
      ...this.counts,
      accurateTo: passed.length > 0 ? Math.max(...passed) : null,
      firstMiss: this.firstMiss?.level ?? null,
      firstMissBy: this.firstMiss?.by ?? null,
    };
  }
}

type RunFacts = Standard &
  Pick<ConformResult, "seed" | "hard"> &
  Partial<Pick<ConformResult, "interrupted" | "savedCase"> & Pick<Violation, "flaky">>;

function detailsOf({ trial, breaches }: Judgement, { operation, tolerance, flaky = false }: RunFacts): Violation {
  const { epsilon, allowance, resolvable, fullAllowance } = trial;
  return {
    epsilon: Number(epsilon.toPrecision(3)),
    allowance,
    resolvable,
    excusable: !resolvable && trial.roundingBound > tolerance + allowance,
    fullAllowance,
    flaky,
    trueAnswer: trueAnswer(operation, trial),
    breaches,
  };
}

/** Running totals, which keep no case. */
export class ConformTally {
  private readonly counts = { cases: 0, undecided: 0, largestDimension: 0, largestAllowance: 0 };
  readonly replayed: Replayed[] = [];
  private maxRatio: number | null = null;
  private readonly classes = new Map<ClassName, ClassTally>();

  add(judgement: Judgement, drawn?: DrawnTrial): void {
    const { counts, classes } = this;
    const { trial, verdict, ratio } = judgement;
    counts[verdict === "undecided" ? "undecided" : "cases"]++;
    counts.largestDimension = Math.max(counts.largestDimension, trial.v.length);
    counts.largestAllowance = Math.max(counts.largestAllowance, trial.allowance);
    if (verdict === "conforms" && ratio !== undefined) this.maxRatio = Math.max(this.maxRatio ?? 0, ratio);
    if (!drawn || verdict === "undecided") return;
    const ofClass = classes.get(drawn.className) ?? new ClassTally();
    classes.set(drawn.className, ofClass);
    ofClass.add(judgement, drawn.level);
  }

  result(settings: RunFacts, violation?: Judgement): ConformResult {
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
      replayed: this.replayed,
      ...this.counts,
      maxRatio: this.maxRatio,
      counterexample: violation ? { ...violation.trial.problem, x: violation.x } : null,
      violation: violation ? detailsOf(violation, settings) : null,
      failure: violation?.failure ?? null,
      classes: [...this.classes].map(([name, ofClass]) => ofClass.summary(name)),
    };
  }
}
