import type { Claim } from "../../../claim/claim.js";
import { reviveCase } from "../../../formats/cases/case-json.js";
import { statement } from "../../../render/html/typeset.js";
import { workedCase } from "../../../render/html/worked-case.js";
import {
  bullets,
  claimSection,
  claimTable,
  columns,
  command,
  figure,
  gallery,
  paragraph,
  plot,
  section,
  tag,
  type Blocks,
  type Report,
} from "../../../render/outline.js";
import { caseFigure } from "../../../render/plots/case-figure.js";
import { workOut } from "../../../render/worked.js";
import type { ClaimSources } from "../../../shell/flags.js";
import { checkCommand } from "../../../shell/replay.js";
import { findClaim } from "../../../statements/index.js";
import { counted } from "../../../text.js";
import type { SharpenedClaim, SharpenResult } from "../result.js";
import { constantSentence, growthFigure } from "./constant.js";
import { dimensionPlot, dimensionsFigure, progressPlot, ratiosFigure } from "./figures.js";
import {
  answerOf,
  boundsAmong,
  claimsTable,
  epsilonText,
  LOWER_BOUNDS,
  lowerBoundText,
  remarksOn,
  repeatCommands,
  TIGHT,
  witnessFile,
} from "./summary.js";

export interface ReportOptions {
  /** As seen from the report's folder. */
  readonly sources: ClaimSources;
  /** Where `witnesses/` is, ending in a slash. Default: beside the report. */
  readonly home?: string;
  /** The file of each witness. Default: its usual one. */
  readonly files?: ReadonlyMap<string, string>;
  /** What the names of the plots' files begin with. Default: "sharpen". */
  readonly name?: string;
  /** Sections to stand before the witnesses. */
  readonly more?: Blocks;
}

function standings(claims: readonly SharpenedClaim[]): string[] {
  const unrefuted = claims.flatMap(({ id, ratio, refutes }) => (ratio === null || refutes ? [] : { id, ratio }));
  const withRatio = ({ id, ratio }: { id: string; ratio: number }): string => `${id} (${lowerBoundText(ratio, 3)})`;
  const groups = {
    "Refuted by a proved counterexample": claims.filter(({ refutes }) => refutes).map(({ id }) => id),
    [`Sharp, with lhs/rhs of at least ${TIGHT}`]: unrefuted.filter(({ ratio }) => ratio >= TIGHT).map(({ id }) => id),
    "Possibly loose, with the best lhs/rhs found": unrefuted.filter(({ ratio }) => ratio < TIGHT).map(withRatio),
  };
  return Object.entries(groups).flatMap(([name, ids]) => (ids.length > 0 ? `${name}: ${ids.join(", ")}.` : []));
}

function witnessSentence({ n, rows, epsilon, part }: SharpenedClaim): string {
  const size = `The witness has dimension ${String(n)} and ${counted(rows ?? 0, "row")}`;
  const where = part === null || part === "bound" ? "" : ` The ratio is that of part ${part}.`;
  return `${size}${epsilon === null ? "" : `, at ε ≈ ${epsilonText(epsilon)}`}.${where}`;
}

/** Only a counterexample has been shrunk to numbers that are short enough to work out. */
function witness(found: SharpenedClaim, claim: Claim, { sources, home = "", files }: ReportOptions): Blocks {
  if (!found.witness) return remarksOn([found]).map(paragraph);
  // The witness of a constant carries a formula of its own, with a value for the unknown.
  const claimed = reviveCase(found.witness, found.constant ? [] : [claim]);
  return [
    paragraph(witnessSentence(found)),
    found.refutes && workedCase(workOut(claimed.claim, claimed.instance), caseFigure(claimed, "witness")),
    command(
      checkCommand(
        home + (files?.get(claim.id) ?? witnessFile(claim.id)),
        found.witness,
        found.constant ? {} : sources,
      ),
    ),
  ];
}

function dimensionTable(claims: readonly SharpenedClaim[]): Blocks {
  const dimensions = [...new Set(claims.flatMap(({ byDimension }) => byDimension.map(({ n }) => n)))];
  dimensions.sort((a, b) => a - b);
  const rows = claims.map(({ id, byDimension }) => [
    id,
    ...dimensions.map((n) => lowerBoundText(byDimension.find((entry) => entry.n === n)?.ratio ?? null, 4)),
  ]);
  return dimensions.length > 1 && claimTable({ header: ["claim", ...dimensions.map((n) => `n = ${n}`)], rows });
}

function settingsText({ seed, dim, rows, epsilon }: SharpenResult): string {
  const limits = [
    dim !== null && `dimension ${dim}`,
    rows !== null && `at most ${rows} rows`,
    epsilon !== null && `ε ≤ ${epsilon}`,
  ];
  return `${[`Seed ${seed}`, ...limits.filter((limit) => limit !== false)].join(", ")}.`;
}

export function sharpenReport(result: SharpenResult, known: readonly Claim[], options: ReportOptions): Report {
  const claims = boundsAmong(result.claims);
  const { sources, name = "sharpen", more } = options;
  const byDimension = new Map(claims.map((found) => [found.id, dimensionPlot(found)]));
  const witnesses = claims.map((found) => {
    const claim = findClaim(found.id, known);
    return claimSection(
      found.id,
      [found.refutes && tag("refuted", "bad"), found.ratio !== null && tag(`lhs/rhs ≥ ${lowerBoundText(found.ratio)}`)],
      [
        statement(claim),
        columns([byDimension.get(found.id), progressPlot(found)].map(plot)),
        figure(growthFigure(name, found)),
        witness(found, claim, options),
      ],
      { folded: claims.length > 1 },
    );
  });
  const constants = result.claims.map((found) => {
    const claim = findClaim(found.id, known);
    const answer = found.constant && result.claims.length > 1 && paragraph(constantSentence(found.constant));
    return (
      found.constant &&
      claimSection(
        found.id,
        [],
        [statement(claim), answer, figure(growthFigure(name, found)), witness(found, claim, options)],
        { folded: claims.length > 1 },
      )
    );
  });
  const hasBounds = claims.length > 0;
  const blocks = [
    figure(ratiosFigure(`${name}-ratios`, claims)),
    hasBounds && bullets([...remarksOn(claims), ...standings(claims), LOWER_BOUNDS]),
    section("Best constants", "Run the commands in this report's folder.", constants),
    section("All the figures", "", hasBounds && claimTable(claimsTable(claims)), { folded: true }),
    section(
      "By dimension",
      "A search ends at its first counterexample, so a ratio above 1 says nothing of the worst case. These ratios " +
        "are from before it was shrunk.",
      [dimensionTable(claims), gallery(dimensionsFigure(`${name}-dimensions`, byDimension))],
      { folded: true },
    ),
    more,
    section(
      "Witnesses",
      "In a plot, a claim fails above the dashed line, and a curve that still rises at its last evaluation calls for " +
        "a longer search. Run the commands in this report's folder.",
      witnesses,
    ),
    section("To repeat the search", "", repeatCommands(result, sources).map(command), { folded: true }),
  ];
  // Beside many bounds, each constant has its sentence in its own section.
  const shortened = claims.length > 1 ? { ...result, claims } : result;
  const title = hasBounds ? "How tight are the bounds?" : "What is the best constant?";
  return { title, answer: answerOf(shortened).join(" "), blocks, footer: settingsText(result) };
}
