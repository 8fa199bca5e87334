import { transpose } from "../../../arithmetic/rational/vectors.js";
import type { Claim } from "../../../claim/claim.js";
import {
  bullets,
  claimArticle,
  claimTable,
  columns,
  command,
  folded,
  inlineFigure,
  inlinePanel,
  paragraph,
  section,
  subheading,
  table,
  tag,
} from "../../../render/html/blocks.js";
import { html, type Content, type Html } from "../../../render/html/html.js";
import { page } from "../../../render/html/page.js";
import { typeset } from "../../../render/html/typeset.js";
import type { ClaimSources } from "../../../shell/flags.js";
import { findClaim } from "../../../statements/index.js";
import { counted } from "../../../text.js";
import { answerOf, isOfOwnClaims, MAIN_FINDINGS, titleOf, wrongCount } from "../findings.js";
import { AXES, type AuditResult, type ClaimAudit } from "../result.js";
import { claimHeatMap, type AuditFigures } from "./figures.js";
import {
  accuracyTable,
  alarmCommands,
  alarmTable,
  AXIS_NAMES,
  CAPTIONS,
  comparisonTable,
  decimalTable,
  frontierTables,
  KINDS_OF_ERROR,
  sidesTable,
  sweepTable,
  verdictTable,
} from "./tables.js";

function detail(result: AuditResult, figures: AuditFigures): Html {
  const frontiers = frontierTables(result);
  const more = result.findings.slice(MAIN_FINDINGS);
  return section(
    "In detail",
    more.length > 0 && folded("More findings", bullets(more), inlineFigure(figures.moreReliability)),
    folded("Wrong verdicts of each kind", paragraph(CAPTIONS.verdicts), claimTable(verdictTable(result))),
    frontiers.length > 0 &&
      folded("Where float64 starts to fail", paragraph(CAPTIONS.frontier), frontiers.map(claimTable)),
    folded("Wrong verdicts with more digits", paragraph(CAPTIONS.decimal), claimTable(decimalTable(result))),
    folded("Correct digits of both sides", paragraph(CAPTIONS.digits), claimTable(sidesTable(result))),
    !isOfOwnClaims(result) && [digits(result, figures), choices(result, figures)],
  );
}

function digits(result: AuditResult, figures: AuditFigures): Html {
  const swept = AXES.filter((axis) => result.sweeps[axis].length > 1);
  return folded(
    "Correct digits of the centre, Newton's step and the cycle",
    paragraph(CAPTIONS.digits),
    table(accuracyTable(result)),
    swept.length > 0 && result.polytope === null && paragraph(CAPTIONS.sweeps),
    inlineFigure(figures.digits),
    inlineFigure(figures.errorSources),
    swept.map((axis) => [subheading(`By ${AXIS_NAMES[axis]}`), table(sweepTable(result, axis))]),
  );
}

function choices({ comparisons }: AuditResult, figures: AuditFigures): Content {
  const tables = comparisons
    .filter(({ samples }) => samples > 0)
    .map((comparison) => [subheading(`Digits of ${comparison.quantity}`), table(comparisonTable(comparison))]);
  return (
    tables.length > 0 &&
    folded("An implementer's choices", paragraph(CAPTIONS.comparisons), inlineFigure(figures.comparisons), tables)
  );
}

/** The table stands on its side, to fit beside the map. */
function falseAlarm({ alarm, falseAlarms }: ClaimAudit): Html {
  if (!alarm) return paragraph(falseAlarms > 0 ? "None of its false alarms was shrunk." : "No false alarm was found.");
  const plain = alarmTable(alarm);
  const [header, ...rows] = transpose([plain.header, ...plain.rows]);
  const heading = alarm.part === "bound" ? "Smallest false alarm" : `Smallest false alarm, in part ${alarm.part}`;
  return html`<div>${subheading(heading)}${table({ header, rows })}</div>`;
}

function statement(result: AuditResult, audit: ClaimAudit, claim: Claim, sources: ClaimSources): Html {
  const { id, grid, cases } = audit;
  const isAlone = result.claims.length === 1;
  // The map of a lone claim leads the page.
  const map = isAlone || !grid ? undefined : claimHeatMap(result, grid);
  return claimArticle(
    { id, tags: tag(`float64 wrong in ${wrongCount(audit)} of ${counted(cases, "case")}`), open: isAlone },
    typeset(claim),
    columns(map && inlinePanel(map), falseAlarm(audit)),
    alarmCommands(audit, sources).map(command),
  );
}

export function auditPage(
  result: AuditResult,
  claims: readonly Claim[],
  figures: AuditFigures,
  sources: ClaimSources,
): string {
  const { seed, runs, polytope } = result;
  const body = [
    bullets(result.findings.slice(0, MAIN_FINDINGS)),
    paragraph(KINDS_OF_ERROR),
    inlineFigure(figures.reliability),
    section(
      result.claims.length === 1 ? "The statement" : "Statement by statement",
      paragraph(CAPTIONS.alarms),
      result.claims.map((audit) => statement(result, audit, findClaim(audit.id, claims), sources)),
    ),
    detail(result, figures),
  ];
  const subtitle = `Seed ${seed}, ${counted(runs, "case")} for each claim on ${polytope ?? "generated polytopes"}.`;
  return page({ title: titleOf(result), answer: answerOf(result), subtitle, body });
}
