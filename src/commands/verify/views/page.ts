import { readFileSync } from "node:fs";
import type { Claim } from "../../../claim/claim.js";
import {
  claimArticle,
  claimTable,
  columns,
  command,
  facts,
  folded,
  inlineFigure,
  paragraph,
  section,
  subheading,
  tag,
} from "../../../render/html/blocks.js";
import { histogram } from "../../../render/html/histogram.js";
import { html, type Content, type Html } from "../../../render/html/html.js";
import { page } from "../../../render/html/page.js";
import { typeset } from "../../../render/html/typeset.js";
import { workedCase } from "../../../render/html/worked-case.js";
import type { Figure } from "../../../render/plots/figure.js";
import type { Panel } from "../../../render/plots/panel.js";
import type { Counts, VerifyResult } from "../result.js";
import { DOTS, type ShownCounterexample, type VerifyFigures } from "./figures.js";
import { conclusion, groupsOf, nameOf, remarks, settingsText, titleOf, type Found, type Group } from "./findings.js";
import { COLUMNS, ratioText, summaryTable } from "./tables.js";

const TONES = { refuted: "bad", unrefuted: "good", inconclusive: undefined } as const;
const DECADES_IN_A_CONDITIONING_CLASS = 4;

function listed(counts: Counts): string {
  return Object.entries(counts)
    .map(([name, count]) => `${name}\u00a0(${count})`)
    .join("; ");
}

function summary(result: VerifyResult, { title, members }: Group): Content {
  const plain = summaryTable(result, members);
  const outcomeColumn = plain.header.indexOf("outcome");
  const rows = plain.rows.map((row: readonly Content[], k) =>
    members[k].outcome === "refuted" ? row.with(outcomeColumn, html`<b class="bad">refuted</b>`) : row,
  );
  return [subheading(title), claimTable({ ...plain, rows })];
}

function coverage(claim: Found): Html {
  const { cases, failures, notApplicable, undecided, uncertified, maxRatio } = claim;
  const { dimension, epsilon, conditioning, family, branch } = claim.coverage;
  const kinds = {
    decided: cases,
    "of them failing": failures,
    "outside the hypothesis": notApplicable,
    undecided,
    "passed without proof": uncertified,
  };
  const met = Object.entries(kinds).filter(([kind, count]) => count > 0 || kind === "decided");
  return facts([
    ["Theorem in Coq", claim.proof],
    ["Cases", met.map(([kind, count]) => `${count} ${kind}`).join(", ")],
    ["Worst lhs/rhs", maxRatio !== null && `at least ${ratioText(maxRatio)}`],
    ["Cases by dimension", histogram(dimension, (n) => n)],
    ["Cases by ε", histogram(epsilon, Math.log10)],
    [
      "Cases by conditioning",
      histogram(conditioning, (lowest) => Math.log10(lowest) / DECADES_IN_A_CONDITIONING_CLASS),
    ],
    ["Parts", Object.keys(branch).length > 1 && listed(branch)],
    ["Kinds of polytope", listed(family)],
    ["Decided in", listed(claim.rungs)],
  ]);
}

function statement(found: Found, plot: Panel | undefined, open: boolean): Html {
  const { id, outcome, expected, claim, proof } = found;
  const tags = [
    proof !== null && tag("proved in Coq", "good"),
    (proof === null || outcome !== "unrefuted") && tag(outcome, TONES[outcome]),
    expected === "open" && tag("an open question"),
  ];
  return claimArticle(
    { id, tags, open },
    typeset(claim),
    columns(plot && inlineFigure({ name: id, panels: [plot], caption: DOTS }), coverage(found)),
  );
}

function counterexample({ claim, worked, command: replay }: ShownCounterexample, picture: Figure | undefined): Content {
  return [
    typeset(claim),
    workedCase(worked, picture),
    paragraph("To prove again that this case fails:"),
    command(replay),
  ];
}

/** `npm run build` bundles playground/browser.ts into this file. */
function playgroundScript(): string {
  return readFileSync(new URL("../../../../dist/playground.js", import.meta.url), "utf8");
}

export function verifyPage(
  result: VerifyResult,
  claims: readonly Claim[],
  counterexamples: readonly ShownCounterexample[],
  figures: VerifyFigures,
): string {
  const groups = groupsOf(result, claims);
  const body = [
    counterexamples.map((shown, k) => {
      const [title, worked] = [
        `A counterexample to ${nameOf(shown.claim.id)}`,
        counterexample(shown, figures.counterexamples.get(shown.claim.id)),
      ];
      return k === 0 ? section(title, worked) : folded(title, worked);
    }),
    section("The method, on a polygon", html`<div class="still">${inlineFigure(figures.method)}</div>`),
    section(
      "Statement by statement",
      paragraph([COLUMNS, ...remarks(result, groups)].join(" ")),
      folded(
        "All the figures",
        groups.map((group) => summary(result, group)),
      ),
      groups.map(({ title, members }) => [
        subheading(title),
        members.map((found) => statement(found, figures.ratios.get(found.id), result.claims.length === 1)),
      ]),
    ),
  ];
  const answer = conclusion(result, groups).join(" ");
  return page({ title: titleOf(result), answer, subtitle: settingsText(result), body, script: playgroundScript() });
}
