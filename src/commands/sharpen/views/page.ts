import type { Claim } from "../../../claim/claim.js";
import { reviveCase } from "../../../formats/cases/case-json.js";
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
  tag,
} from "../../../render/html/blocks.js";
import type { Content, Html } from "../../../render/html/html.js";
import { page } from "../../../render/html/page.js";
import { typeset } from "../../../render/html/typeset.js";
import { workedCase } from "../../../render/html/worked-case.js";
import { caseFigure } from "../../../render/plots/case-figure.js";
import { workOut } from "../../../render/worked.js";
import type { ClaimSources } from "../../../shell/flags.js";
import { checkCommand } from "../../../shell/replay.js";
import { findClaim } from "../../../statements/index.js";
import { counted } from "../../../text.js";
import type { SharpenedClaim, SharpenResult } from "../result.js";
import { progressPlot, type SharpenFigures } from "./figures.js";
import {
  answerOf,
  claimsTable,
  epsilonText,
  LOWER_BOUNDS,
  lowerBoundText,
  remarksOn,
  repeatCommands,
  TIGHT,
  TITLE,
  witnessFile,
} from "./summary.js";

/** As seen from the page's folder. */
export interface PagePaths {
  readonly sources: ClaimSources;
  /** Where `witnesses/` is, ending in a slash. Default: beside the page. */
  readonly home?: string;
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
function witness(found: SharpenedClaim, claim: Claim, { sources, home = "" }: PagePaths): Content {
  if (!found.witness) return remarksOn([found]).map(paragraph);
  const claimed = reviveCase(found.witness, [claim]);
  return [
    paragraph(witnessSentence(found)),
    found.refutes && workedCase(workOut(claim, claimed.instance), caseFigure(claimed)),
    command(checkCommand(home + witnessFile(claim.id), found.witness, sources)),
  ];
}

function statement(found: SharpenedClaim, claim: Claim, figures: SharpenFigures, paths: PagePaths): Html {
  const plots = [figures.dimensions.get(found.id), progressPlot(found)].filter((plot) => plot !== undefined);
  const tags = [
    found.refutes && tag("refuted", "bad"),
    found.ratio !== null && tag(`lhs/rhs ≥ ${lowerBoundText(found.ratio)}`),
  ];
  return claimArticle(
    { id: found.id, tags, open: figures.dimensions.size === 1 },
    typeset(claim),
    columns(plots.map(inlinePanel)),
    witness(found, claim, paths),
  );
}

function subtitle({ seed, dim, rows, epsilon }: SharpenResult): string {
  const limits = [
    dim !== null && `dimension ${dim}`,
    rows !== null && `at most ${rows} rows`,
    epsilon !== null && `ε ≤ ${epsilon}`,
  ];
  return `${[`Seed ${seed}`, ...limits.filter((limit) => limit !== false)].join(", ")}.`;
}

export function sharpenPage(
  result: SharpenResult,
  claims: readonly Claim[],
  figures: SharpenFigures,
  paths: PagePaths,
): string {
  const body = [
    inlineFigure(figures.ratios),
    bullets([...remarksOn(result.claims), ...standings(result.claims), LOWER_BOUNDS]),
    folded("All the figures", claimTable(claimsTable(result.claims))),
    section(
      "Witnesses",
      paragraph(
        "Above the dashed line a claim fails. A curve that still rises at its last evaluation calls for a longer " +
          "search. The plots are from before a counterexample was shrunk. Run the commands in this folder.",
      ),
      result.claims.map((found) => statement(found, findClaim(found.id, claims), figures, paths)),
    ),
    folded("To repeat the search", repeatCommands(result, paths.sources).map(command)),
  ];
  return page({ title: TITLE, answer: answerOf(result), subtitle: subtitle(result), body });
}
