import type { Table } from "../../../render/table.js";
import { counted, printable } from "../../../text.js";
import { explainViolation, type ClassSummary, type ConformResult } from "../result.js";

/** What every rendering of a run says. */
export interface Summary {
  readonly headline: string;
  readonly remarks: readonly string[];
  /** Where accuracy ends, for a hard run. */
  readonly accuracy?: Table;
  /** The violation and the solver's last words, to be shown as they stand. Empty if it conforms. */
  readonly evidence: string;
}

export const REPLAY_CAPTION = "To replay it, with OUT for the folder of this report:";

const STDERR_LINES = 15;

function factor(level: number | null): string {
  if (level === null) return "-";
  return level <= 13 ? String(2 ** level) : (2 ** level).toExponential(0).replace("+", "");
}

function accuracyTable(classes: readonly ClassSummary[]): Table {
  return {
    header: ["class", "factor", "cases", "misses", "violations", "accurate to", "first miss", "by"],
    rows: classes.map(({ name, meaning, cases, misses, violations, accurateTo, firstMiss, firstMissBy }) => [
      name,
      meaning,
      String(cases),
      String(misses),
      String(violations),
      factor(accurateTo),
      factor(firstMiss),
      firstMissBy ?? "-",
    ]),
    textColumns: 2,
  };
}

function stderrLines(stderr: string | undefined): string[] {
  if (stderr === undefined) return [];
  if (stderr.trim() === "") return ["It wrote nothing to stderr."];
  const lines = stderr.trimEnd().split(/\r?\n/).slice(-STDERR_LINES);
  return ["The end of its stderr:", ...lines.map((line) => `  ${line}`)];
}

function remarksOn(result: ConformResult): string[] {
  const { tolerance, largestAllowance, maxRatio, hard, violation, undecided } = result;
  const remarks = [
    `Tolerance ${tolerance.toExponential()} in the Hessian norm, plus an allowance for rounding of at most ${largestAllowance.toExponential()}.`,
  ];
  if (!violation && maxRatio !== null) remarks.push(`The largest lhs/rhs was ${maxRatio.toPrecision(2)}.`);
  if (undecided > 0) remarks.push(`${counted(undecided, "answer")} could not be decided.`);
  if (result.classes.some(({ misses, violations }) => misses > violations)) {
    remarks.push("A miss is no violation where the spacing of doubles may allow no better answer.");
  }
  if (hard && violation?.resolvable) remarks.push("The run ended early, on a case that float64 can resolve.");
  return remarks;
}

export function summaryOf(result: ConformResult): Summary {
  const { operation, outcome, cases, largestDimension, seed, hard, classes, failure } = result;
  const source = seed === null ? "replayed" : `n ≤ ${largestDimension}, seed ${seed}`;
  return {
    headline: `${operation}: ${outcome} (${counted(cases, "case")}, ${source})`,
    remarks: remarksOn(result),
    accuracy: hard && classes.length > 0 ? accuracyTable(classes) : undefined,
    evidence: [...explainViolation(result), ...stderrLines(failure?.stderr)].map(printable).join("\n"),
  };
}
