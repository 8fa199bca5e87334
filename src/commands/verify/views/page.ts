import type { Claim } from "../../../claim/claim.js";
import {
  bullets,
  claimArticle,
  claimTable,
  columns,
  command,
  facts,
  inlineFigure,
  inlinePanel,
  paragraph,
  section,
  tag,
} from "../../../render/html/blocks.js";
import { histogram } from "../../../render/html/histogram.js";
import { html, type Content, type Html } from "../../../render/html/html.js";
import { page } from "../../../render/html/page.js";
import { typeset } from "../../../render/html/typeset.js";
import { workedCase } from "../../../render/html/worked-case.js";
import type { Figure } from "../../../render/plots/figure.js";
import type { Panel } from "../../../render/plots/panel.js";
import type { ClaimSummary, Counts, VerifyResult } from "../../../search/result.js";
import { findClaim } from "../../../statements/index.js";
import { counted } from "../../../text.js";
import type { ShownCounterexample, VerifyFigures } from "./figures.js";
import { findings } from "./findings.js";
import { ratioText, summaryTable } from "./tables.js";

const TONES = { refuted: "bad", unrefuted: "good", inconclusive: undefined } as const;
const DECADES_IN_A_CONDITIONING_CLASS = 4;

function listed(counts: Counts): string {
  return Object.entries(counts)
    .map(([name, count]) => `${name}\u00a0(${count})`)
    .join("; ");
}

function summary(result: VerifyResult): Html {
  const plain = summaryTable(result);
  const outcomeColumn = plain.header.indexOf("outcome");
  const rows = plain.rows.map((row: readonly Content[], k) =>
    result.claims[k].outcome === "refuted" ? row.with(outcomeColumn, html`<b class="bad">refuted</b>`) : row,
  );
  return claimTable({ ...plain, rows });
}

function coverage(claim: ClaimSummary): Html {
  const { cases, failures, notApplicable, undecided, uncertified, maxRatio } = claim;
  const { dimension, epsilon, conditioning, family, branch } = claim.coverage;
  const kinds = { proved: cases, failing: failures, "not applicable": notApplicable, undecided, uncertified };
  const met = Object.entries(kinds).filter(([kind, count]) => count > 0 || kind === "proved");
  return facts([
    ["Cases", met.map(([kind, count]) => `${count} ${kind === "failing" ? "of them failing" : kind}`).join(", ")],
    ["Worst lhs/rhs", maxRatio !== null && `at least ${ratioText(maxRatio)}`],
    ["Dimension", histogram(dimension, (n) => n)],
    ["ε", histogram(epsilon, Math.log10)],
    ["Conditioning", histogram(conditioning, (lowest) => Math.log10(lowest) / DECADES_IN_A_CONDITIONING_CLASS)],
    ["Branches", Object.keys(branch).length > 1 && listed(branch)],
    ["Families", listed(family)],
    ["Settled by", listed(claim.rungs)],
  ]);
}

function statement(found: ClaimSummary, claim: Claim, plot: Panel | undefined): Html {
  const { id, outcome, expected } = found;
  const tags = [tag(outcome, TONES[outcome]), tag(expected === "open" ? "an open question" : `expected ${expected}`)];
  return claimArticle(id, tags, typeset(claim), columns(plot && inlinePanel(plot), coverage(found)));
}

function counterexample({ claim, worked, command: replay }: ShownCounterexample, picture: Figure | undefined): Html {
  return html`<article>
    <h3><span>${claim.id}</span> ${tag("refuted", "bad")}</h3>
    ${typeset(claim)} ${workedCase(worked, picture)} ${command(replay)}
  </article>`;
}

function subtitle({ seed, runs, maxDim, polytope, arithmetics }: VerifyResult): string {
  const where = polytope ? polytope.name : `generated polytopes of dimension 1 to ${maxDim}`;
  return `Seed ${seed}, ${counted(runs, "run")} on ${where}; arithmetic: ${arithmetics.join(", ")}.`;
}

export function verifyPage(
  result: VerifyResult,
  claims: readonly Claim[],
  counterexamples: readonly ShownCounterexample[],
  figures: VerifyFigures,
): string {
  const body = [
    section(
      "Findings",
      bullets(findings(result)),
      summary(result),
      paragraph(
        "The cases counted were proved to hold or to fail, and the worst lhs/rhs is a proved lower bound. " +
          "An artefact is a bare verdict that differs from the proved one; for an equality, any residual other than 0.",
      ),
    ),
    counterexamples.length > 0 &&
      section(
        "Counterexamples",
        paragraph("The command beneath each case proves again that it fails."),
        counterexamples.map((shown) => counterexample(shown, figures.counterexamples.get(shown.claim.id))),
      ),
    section(
      "The method in two dimensions",
      paragraph(
        "The barrier F(x) = −Σ ln(aᵢᵀx − bᵢ) of a polytope P = {x : Ax ≥ b} is least at the analytic centre ω, " +
          "and f = F − F(ω). Distances are measured in ‖·‖_x, the norm of the Hessian ∇²F(x). " +
          "E(r) holds the points within r of ω in ‖·‖_ω, and L(c) those where f ≤ c.",
      ),
      inlineFigure(figures.method),
    ),
    section(
      "Statements",
      figures.allRatios && paragraph(figures.allRatios.caption),
      paragraph("Small bars show how the proved cases spread, from the lowest class to the highest."),
      result.claims.map((found) => statement(found, findClaim(found.id, claims), figures.ratios.get(found.id))),
    ),
  ];
  return page({ title: "Verification report", subtitle: subtitle(result), body });
}
