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
import { findClaim } from "../../../statements/index.js";
import { counted } from "../../../text.js";
import { AXES, FACTORS, type AuditResult, type ClaimAudit } from "../result.js";
import type { AuditFigures } from "./figures.js";
import { claimHeatMap } from "./heat-maps.js";
import {
  alarmCommands,
  CAPTIONS,
  accuracyTable,
  alarmTable,
  AXIS_NAMES,
  comparisonTable,
  decimalTable,
  frontierTable,
  sidesTable,
  sweepTable,
  verdictTable,
} from "./tables.js";

function verdicts(result: AuditResult): Html {
  const factors = result.polytope === null ? FACTORS : FACTORS.slice(0, 1);
  const frontiers = factors.map((factor) => frontierTable(result, factor)).filter(({ rows }) => rows.length > 0);
  return section(
    "Verdicts",
    paragraph(CAPTIONS.verdicts),
    claimTable(verdictTable(result)),
    frontiers.length > 0 && folded("Each claim's frontier", paragraph(CAPTIONS.frontier), frontiers.map(claimTable)),
    folded("Verdicts in decimal arithmetic", paragraph(CAPTIONS.decimal), claimTable(decimalTable(result))),
  );
}

function digits(result: AuditResult, figures: AuditFigures): Html {
  const swept = AXES.filter((axis) => result.sweeps[axis].length > 1);
  return section(
    "Correct digits",
    paragraph(CAPTIONS.digits),
    table(accuracyTable(result)),
    swept.length > 0 && result.polytope === null && paragraph(CAPTIONS.sweeps),
    inlineFigure(figures.digits),
    inlineFigure(figures.errorSources),
    folded("Both sides of each claim", claimTable(sidesTable(result))),
    swept.map((axis) => folded(`Digits by ${AXIS_NAMES[axis]}`, table(sweepTable(result, axis)))),
  );
}

function choices({ comparisons }: AuditResult, figures: AuditFigures): Content {
  const tables = comparisons
    .filter(({ samples }) => samples > 0)
    .map((comparison) => folded(`Digits of ${comparison.quantity}`, table(comparisonTable(comparison))));
  return (
    tables.length > 0 &&
    section("An implementer's choices", paragraph(CAPTIONS.comparisons), inlineFigure(figures.comparisons), tables)
  );
}

/** The table stands on its side, to fit beside the map. */
function falseAlarm({ alarm }: ClaimAudit): Html {
  if (!alarm) return paragraph("No false alarm was found.");
  const plain = alarmTable(alarm);
  const [header, ...rows] = transpose([plain.header, ...plain.rows]);
  const heading = alarm.part === "bound" ? "Smallest false alarm" : `Smallest false alarm, in part ${alarm.part}`;
  return html`<div>${subheading(heading)}${table({ header, rows })}</div>`;
}

function statement(result: AuditResult, audit: ClaimAudit, claim: Claim, module: string | undefined): Html {
  const { id, grid, alarm, falseAlarms, falsePasses, cases } = audit;
  const map = grid && claimHeatMap(result, grid);
  const errors = `${counted(falseAlarms, "false alarm")} and ${counted(falsePasses, "false pass", "false passes")}`;
  return claimArticle(
    id,
    tag(`${errors} in ${counted(cases, "case")}`),
    typeset(claim),
    columns(map && inlinePanel(map), falseAlarm(audit)),
    alarm && alarmCommands(alarm.file, module).map(command),
  );
}

/** `module` is the user's module of claims, which a replay needs too. */
export function auditPage(
  result: AuditResult,
  claims: readonly Claim[],
  figures: AuditFigures,
  module?: string,
): string {
  const { seed, runs, polytope } = result;
  const body = [
    section("Findings", bullets(result.findings), inlineFigure(figures.reliability)),
    verdicts(result),
    digits(result, figures),
    choices(result, figures),
    section(
      "Claim by claim",
      paragraph(
        "Each map shows the share of a claim's cases on which float64 erred or broke down; a cell may hold only a few. " +
          "Beside it is a shrunk case that float64 fails and that is proved to hold. Run the commands in this folder.",
      ),
      result.claims.map((audit) => statement(result, audit, findClaim(audit.id, claims), module)),
    ),
  ];
  const subtitle = `Seed ${seed}, ${counted(runs, "case")} for each claim on ${polytope ?? "generated polytopes"}.`;
  return page({ title: "Precision audit", subtitle, body });
}
