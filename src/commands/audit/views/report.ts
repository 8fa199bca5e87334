import { transpose } from "../../../arithmetic/rational/vectors.js";
import type { Claim } from "../../../claim/claim.js";
import { statement } from "../../../render/html/typeset.js";
import {
  bullets,
  claimSection,
  claimTable,
  columns,
  command,
  figure,
  paragraph,
  plot,
  section,
  table,
  tag,
  type Blocks,
  type Report,
} from "../../../render/outline.js";
import { textTable } from "../../../render/table.js";
import type { ClaimSources } from "../../../shell/flags.js";
import { findClaim } from "../../../statements/index.js";
import { counted } from "../../../text.js";
import { answerOf, cancellationFinding, isOfOwnClaims, MAIN_FINDINGS, titleOf, wrongCount } from "../findings.js";
import { AXES, type AuditResult, type ClaimAudit } from "../result.js";
import { claimHeatMap, comparisonsFigure, digitsFigure, errorSourcesFigure, reliabilityFigures } from "./figures.js";
import {
  accuracyTable,
  alarmCommands,
  alarmTable,
  AXIS_NAMES,
  comparisonTable,
  decimalTable,
  frontierTable,
  sidesTable,
  sweptAxes,
  sweepTable,
  verdictTable,
} from "./tables.js";

const KINDS_OF_ERROR =
  "A false alarm fails a case that holds, a false pass does the reverse, a false skip takes a met hypothesis for " +
  "unmet, and a breakdown gives no verdict.";

const CAPTIONS = {
  verdicts:
    `Each case is decided with proof, then evaluated in float64 with no tolerance. ${KINDS_OF_ERROR} The last three ` +
    "columns count breakdowns by their first cause: rounding put a point outside P, the Hessian seemed singular, " +
    "or some other value was not a number.",
  frontier: "The largest ε at which float64 gave a wrong verdict (– if it gave none):",
  decimal: "Wrong verdicts, breakdowns included, on the cases that were repeated in decimal arithmetic:",
  digits:
    "Cells give the median and, in brackets, the worst. A point has −log₁₀ ‖error‖_ω correct digits; in " +
    "coordinates, −log₁₀(‖error‖_∞ / max(1, ‖point‖_∞)). Other values have their significant digits. “Inputs” is " +
    "what rounding the case to doubles leaves, with exact arithmetic. “Arithmetic” holds float64 against the truth " +
    "of that rounded case. Decimals use Cholesky and a plain logarithm, so they lose more digits than float64 does.",
  sweeps: "Each sweep keeps the condition number and the distance from the origin low, unless it varies them.",
  comparisons:
    "Correct digits in float64, against the truth of the case as rounded to doubles. A win is a lead of half a digit.",
  alarms:
    "Each false alarm is shrunk to a small case that float64 fails and that is proved to hold. Run its commands in this folder.",
} as const;

const FOLDED = { folded: true };

function methodSections(result: AuditResult): Blocks {
  const swept = AXES.filter((axis) => result.sweeps[axis].length > 1);
  const digits = [
    table(accuracyTable(result)),
    swept.length > 0 && result.polytope === null && paragraph(CAPTIONS.sweeps),
    figure(digitsFigure(result)),
    figure(errorSourcesFigure(result)),
    swept.map((axis) => section(`By ${AXIS_NAMES[axis]}`, "", table(sweepTable(result, axis)))),
  ];
  const choices = [
    figure(comparisonsFigure(result)),
    result.comparisons.map((each) => section(`Digits of ${each.quantity}`, "", table(comparisonTable(each)))),
  ];
  return [
    section("Correct digits of the centre, Newton's step and the cycle", CAPTIONS.digits, digits, FOLDED),
    section("An implementer's choices", CAPTIONS.comparisons, choices, FOLDED),
  ];
}

/** Each has a heading, since on a phone a wide table has no header row. */
function frontierSections(result: AuditResult): Blocks {
  return sweptAxes(result).map((axis) =>
    section(`By ${AXIS_NAMES[axis]}`, "", claimTable(frontierTable(result, axis))),
  );
}

/** The table stands on its side, to fit beside the map. */
function falseAlarm({ alarm, falseAlarms }: ClaimAudit): Blocks {
  if (!alarm) return paragraph(falseAlarms > 0 ? "None of its false alarms was shrunk." : "No false alarm was found.");
  const plain = alarmTable(alarm);
  const [header, ...rows] = transpose([plain.header, ...plain.rows]);
  const title = alarm.part === "bound" ? "Smallest false alarm" : `Smallest false alarm, in part ${alarm.part}`;
  return section(title, "", table({ header, rows }));
}

function claimBlocks(result: AuditResult, audit: ClaimAudit, claim: Claim, sources: ClaimSources): Blocks {
  const { id, grid, cases } = audit;
  const isAlone = result.claims.length === 1;
  // A user's lone formula has its cancellation among the first findings.
  const findsFirst = isAlone && isOfOwnClaims(result);
  // The map of a lone claim leads the page.
  const map = isAlone || !grid ? undefined : claimHeatMap(result, grid);
  return claimSection(
    id,
    [tag(`float64 wrong in ${wrongCount(audit)} of ${counted(cases, "case")}`)],
    [
      statement(claim),
      !findsFirst && cancellationFinding(audit).map(paragraph),
      columns(plot(map), falseAlarm(audit)),
      alarmCommands(audit, sources).map(command),
    ],
    { folded: !isAlone },
  );
}

/** `sources` are as seen from the report's folder. */
export function auditReport(result: AuditResult, claims: readonly Claim[], sources: ClaimSources): Report {
  const { seed, runs, polytope, findings } = result;
  const [reliability, moreReliability] = reliabilityFigures(result);
  const blocks = [
    bullets(findings.slice(0, MAIN_FINDINGS)),
    paragraph(KINDS_OF_ERROR),
    figure(reliability),
    section(
      result.claims.length === 1 ? "The statement" : "Statement by statement",
      CAPTIONS.alarms,
      result.claims.map((audit) => claimBlocks(result, audit, findClaim(audit.id, claims), sources)),
    ),
    section("In detail", "", [
      section("More findings", "", [bullets(findings.slice(MAIN_FINDINGS)), figure(moreReliability)], FOLDED),
      section("Wrong verdicts of each kind", CAPTIONS.verdicts, claimTable(verdictTable(result)), FOLDED),
      section("Where float64 starts to fail", CAPTIONS.frontier, frontierSections(result), FOLDED),
      section("Wrong verdicts with more digits", CAPTIONS.decimal, claimTable(decimalTable(result)), FOLDED),
      section("Correct digits of both sides", CAPTIONS.digits, claimTable(sidesTable(result)), FOLDED),
      !isOfOwnClaims(result) && methodSections(result),
    ]),
  ];
  const footer = `Seed ${seed}, ${counted(runs, "case")} for each claim on ${polytope ?? "generated polytopes"}.`;
  return { title: titleOf(result), answer: answerOf(result), blocks, footer };
}

/** The findings and the main tables, for a terminal. `replay` has the commands for one false alarm, if there is one. */
export function auditText(result: AuditResult, replay: readonly string[]): string {
  const { findings } = result;
  const frontier = frontierTable(result, "conditioning");
  const blocks = [
    [answerOf(result), ...findings.slice(0, MAIN_FINDINGS)].join("\n"),
    `${CAPTIONS.verdicts}\n${textTable(verdictTable(result))}`,
    frontier.rows.length > 0 && `By ${AXIS_NAMES.conditioning}. ${CAPTIONS.frontier}\n${textTable(frontier)}`,
    !isOfOwnClaims(result) && `Correct digits, median (worst):\n${textTable(accuracyTable(result))}`,
    replay.length > 0 && `A false alarm, first in float64 and then proved to hold:\n  ${replay.join("\n  ")}`,
    findings.slice(MAIN_FINDINGS).join("\n"),
  ];
  return blocks.filter(Boolean).join("\n\n");
}
