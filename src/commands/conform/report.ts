import { bullets, command, listing, paragraph, section, table } from "../../render/html/blocks.js";
import { page } from "../../render/html/page.js";
import { escapeMarkdown, markdownTable, textTable, type Table } from "../../render/table.js";
import { violationFile } from "../../solver/problem.js";
import { explainViolation, type ClassSummary, type ConformResult } from "../../solver/result.js";
import { counted, printable } from "../../text.js";

/** What every rendering of a run says. */
export interface Summary {
  /** The outcome in a few words, with the size of the run. */
  readonly headline: string;
  /** The outcome in a sentence that needs no notation. */
  readonly answer: string;
  readonly remarks: readonly string[];
  /** Where accuracy ends, for a hard run. */
  readonly accuracy?: Table;
  /** The violation and the solver's last words, to be shown as they stand. Empty if it conforms. */
  readonly evidence: string;
}

export const REPLAY_CAPTION = "To replay it, with OUT for the folder of this report:";

export const ACCURACY_CAPTION =
  "Each class makes one quantity grow. A miss is an answer less accurate than an easy case would demand; " +
  "“accurate to” and “first miss” give the quantity's size on either side of the first one. " +
  "A miss is no violation where the spacing of doubles may allow no better answer.";

export const TASKS = {
  center: "find the analytic centre",
  "newton-step": "take one Newton step",
  cycle: "make one cycle of conjugate directions",
} as const;

const SAVED_CASE = {
  conforms: "now passes",
  violates: "still fails",
  undecided: "could not be decided this time",
} as const;

const STDERR_LINES = 15;

function factor(level: number | null): string {
  if (level === null) return "-";
  return level <= 13 ? String(2 ** level) : (2 ** level).toExponential(0).replace("+", "");
}

function accuracyTable(classes: readonly ClassSummary[]): Table {
  return {
    header: ["class", "what grows", "cases", "misses", "violations", "accurate to", "first miss", "cause"],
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

export function stderrLines(stderr: string | undefined): string[] {
  if (stderr === undefined) return [];
  if (stderr.trim() === "") return ["It wrote nothing to stderr."];
  const lines = stderr.trimEnd().split(/\r?\n/).slice(-STDERR_LINES);
  return ["The end of its stderr:", ...lines.map((line) => `  ${printable(line)}`)];
}

function answerOf({ operation, cases, undecided, violation, failure, interrupted }: ConformResult): string {
  const asked = `The solver was asked to ${TASKS[operation]}`;
  if (failure) return `${asked}, and broke down on the case below.`;
  if (violation) return `${asked}, and its answer to the case below is proved wrong.`;
  if (cases === 0)
    return `${asked}, but ${interrupted ? "the run was interrupted before any" : "no"} answer was decided.`;
  const which = `${counted(cases, "case")}${undecided > 0 ? " that could be decided" : ""}`;
  return `${asked}, and is proved accurate enough on ${cases > 1 ? "all " : ""}${which}${interrupted ? " before an interruption" : ""}.`;
}

function remarksOn(result: ConformResult): string[] {
  const { operation, tolerance, largestAllowance, maxRatio, hard, violation, undecided, savedCase } = result;
  const remarks = [
    `An answer may be off by ${tolerance.toExponential()} in the Hessian norm, and by at most ${largestAllowance.toExponential()} more for rounding.`,
  ];
  if (!violation && maxRatio !== null) {
    const share = maxRatio < 0.001 ? "less than 0.1" : Number((100 * maxRatio).toPrecision(2));
    remarks.push(`The worst answer used ${share}% of what its bound allows.`);
  }
  if (undecided > 0) remarks.push(`${counted(undecided, "answer")} could not be decided.`);
  if (savedCase) {
    const aside = savedCase === "violates" && !violation ? ", but counts only under --hard" : "";
    remarks.push(`The case of the earlier violation, ${violationFile(operation)}, ${SAVED_CASE[savedCase]}${aside}.`);
  } else if (hard && violation?.resolvable) remarks.push("The run ended early, on a case that is not a hard one.");
  if (violation && result.interrupted) remarks.push("The run was interrupted, so the case may not be the smallest.");
  return remarks;
}

export function summaryOf(result: ConformResult): Summary {
  const { operation, outcome, cases, largestDimension, seed, hard, classes, failure } = result;
  const source = seed === null ? "replayed" : `n ≤ ${largestDimension}, seed ${seed}`;
  return {
    headline: `${operation}: ${outcome} (${counted(cases, "case")}, ${source})`,
    answer: answerOf(result),
    remarks: remarksOn(result),
    accuracy: hard && classes.length > 0 ? accuracyTable(classes) : undefined,
    evidence: [...explainViolation(result), ...stderrLines(failure?.stderr)].map(printable).join("\n"),
  };
}

function paragraphs(...blocks: readonly (string | null | undefined)[]): string {
  return blocks.filter(Boolean).join("\n\n");
}

/** A run for the terminal. */
export function conformText(result: ConformResult, replay: string | null): string {
  const { headline, answer, remarks, accuracy, evidence } = summaryOf(result);
  const opening = [headline, answer, ...remarks].join("\n");
  return paragraphs(
    opening,
    evidence,
    replay && `Replay it with:\n  ${replay}`,
    accuracy && paragraphs(ACCURACY_CAPTION, textTable(accuracy)),
  );
}

/** An indented block, which unlike a fence no text can close. */
function verbatim(text: string): string {
  return text && text.replace(/^/gm, "    ");
}

export function conformMarkdown(result: ConformResult, replay: string | null): string {
  const { headline, answer, remarks, accuracy, evidence } = summaryOf(result);
  return `${paragraphs(
    `# ${escapeMarkdown(headline)}`,
    escapeMarkdown([answer, ...remarks].join(" ")),
    verbatim(evidence),
    replay && paragraphs(REPLAY_CAPTION, verbatim(replay)),
    accuracy && paragraphs(escapeMarkdown(ACCURACY_CAPTION), markdownTable(accuracy)),
  )}\n`;
}

export function conformPage(result: ConformResult, replay: string | null): string {
  const { headline, answer, remarks, accuracy, evidence } = summaryOf(result);
  return page({
    title: `Can this solver ${TASKS[result.operation]}?`,
    answer,
    subtitle: headline,
    body: [
      bullets(remarks),
      replay && section("The violation", listing(evidence), paragraph(REPLAY_CAPTION), command(replay)),
      accuracy && section("Where accuracy ends", paragraph(ACCURACY_CAPTION), table(accuracy)),
    ],
  });
}
