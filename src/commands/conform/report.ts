import {
  bullets,
  command,
  listing,
  paragraph,
  section,
  table,
  type Blocks,
  type Report,
} from "../../render/outline.js";
import { textTable, type Table } from "../../render/table.js";
import { TASKS } from "../../solver/operations.js";
import { stderrLines } from "../../solver/program.js";
import { explainViolation, type ConformResult } from "../../solver/result.js";
import { violationFile } from "../../solver/saved-case.js";
import { counted, printable } from "../../text.js";

const ACCURACY_CAPTION =
  "Each class makes one quantity grow. A miss is an answer less accurate than an easy case would demand; " +
  "“accurate to” and “first miss” give the quantity's size on either side of the first one. " +
  "A miss is no violation where the spacing of doubles may allow no better answer.";

const SAVED_CASE = {
  conforms: "now passes",
  violates: "still fails",
  undecided: "could not be decided this time",
} as const;

function factor(level: number | null): string {
  if (level === null) return "-";
  return level <= 13 ? String(2 ** level) : (2 ** level).toExponential(0).replace("+", "");
}

function accuracyTable({ hard, classes }: ConformResult): Table | undefined {
  if (!hard || classes.length === 0) return undefined;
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
  const { operation, tolerance, largestAllowance, maxRatio, hard, violation, undecided, savedCase, replayed } = result;
  const remarks = [
    `An answer may be off by ${tolerance.toExponential()} in the Hessian norm, and by at most ${largestAllowance.toExponential()} more for rounding.`,
  ];
  if (!violation && maxRatio !== null) {
    const share = maxRatio < 0.001 ? "less than 0.1" : Number((100 * maxRatio).toPrecision(2));
    remarks.push(`The worst answer used ${share}% of what its bound allows.`);
  }
  if (undecided > 0) remarks.push(`${counted(undecided, "answer")} could not be decided.`);
  const broken = replayed.filter(({ verdict }) => verdict === "violates").map(({ source }) => source);
  if (broken.length > 0 && replayed.length > 1) {
    remarks.push(`It violates ${broken.length} of the saved cases, and the first is shown: ${broken.join("; ")}.`);
  }
  if (savedCase) {
    const aside = savedCase === "violates" && !violation ? ", but counts only under --hard" : "";
    remarks.push(`The case of the earlier violation, ${violationFile(operation)}, ${SAVED_CASE[savedCase]}${aside}.`);
  } else if (hard && violation?.resolvable && replayed.length === 0)
    remarks.push("The run ended early, on a case that is not a hard one.");
  if (violation && result.interrupted) {
    remarks.push(
      `The run was interrupted, so ${result.seed === null ? "some cases were not sent" : "the case may not be the smallest"}.`,
    );
  }
  return remarks;
}

/** The outcome in a few words, with the size of the run. */
export function headlineOf({ operation, outcome, cases, largestDimension, seed, classes }: ConformResult): string {
  const where = classes.some(({ name }) => name === "own") ? "on your polytope" : `n ≤ ${largestDimension}`;
  return `${operation}: ${outcome} (${counted(cases, "case")}, ${seed === null ? "replayed" : `${where}, seed ${seed}`})`;
}

/** The violation and the solver's last words, to be shown as they stand. Empty if it conforms. */
function evidenceOf(result: ConformResult): string {
  return [...explainViolation(result), ...stderrLines(result.failure?.stderr)].map(printable).join("\n");
}

/** A run for the terminal. */
export function conformText(result: ConformResult, replay: string | null): string {
  const accuracy = accuracyTable(result);
  const blocks = [
    [headlineOf(result), answerOf(result), ...remarksOn(result)].join("\n"),
    evidenceOf(result),
    replay && `Replay it with:\n  ${replay}`,
    accuracy && `${ACCURACY_CAPTION}\n\n${textTable(accuracy)}`,
  ];
  return blocks.filter(Boolean).join("\n\n");
}

/** The violation, and where accuracy ends. */
export function conformSections(result: ConformResult, replay: string | null): Blocks {
  const [evidence, accuracy] = [evidenceOf(result), accuracyTable(result)];
  return [
    section("The violation", "", [
      evidence !== "" && listing(evidence),
      replay !== null && [paragraph("To replay it, from the folder in which conform ran:"), command(replay)],
    ]),
    section("Where accuracy ends", ACCURACY_CAPTION, accuracy && table(accuracy)),
  ];
}

export function conformReport(result: ConformResult, replay: string | null): Report {
  return {
    title: `Can this solver ${TASKS[result.operation]}?`,
    answer: answerOf(result),
    blocks: [bullets(remarksOn(result)), conformSections(result, replay)],
    footer: `${headlineOf(result)}.`,
  };
}
