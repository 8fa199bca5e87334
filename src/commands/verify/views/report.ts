import { readFileSync } from "node:fs";
import type { Claim } from "../../../claim/claim.js";
import { histogram } from "../../../render/html/histogram.js";
import { statement } from "../../../render/html/typeset.js";
import { workedCase } from "../../../render/html/worked-case.js";
import {
  claimSection,
  claimTable,
  columns,
  command,
  facts,
  figure,
  gallery,
  link,
  paragraph,
  plot,
  section,
  tag,
  type Blocks,
  type Phrase,
  type Report,
} from "../../../render/outline.js";
import { caseFigure } from "../../../render/plots/case-figure.js";
import { figureOf } from "../../../render/plots/figure.js";
import { methodFigure } from "../../../render/plots/method-figure.js";
import { titled, type Panel } from "../../../render/plots/panel.js";
import { ratioPlot } from "../../../render/plots/charts.js";
import type { Counts } from "../../../search/tally.js";
import type { ClaimSources } from "../../../shell/flags.js";
import { builtFile } from "../../../shell/release.js";
import { checkCommand } from "../../../shell/replay.js";
import type { VerifyResult } from "../result.js";
import { conclusion, groupsOf, nameOf, remarks, settingsText, titleOf, type Found, type Group } from "./findings.js";
import { COLUMNS, ratioText, summaryTable, type ShownCounterexample } from "./text.js";

const TONES = { refuted: "bad", unrefuted: "good", inconclusive: undefined } as const;
const DECADES_IN_A_CONDITIONING_CLASS = 4;
const DOTS =
  "In a plot, each dot is one of the first cases: blue holds, orange fails. A bound is sharp where the dots reach the dashed line.";

/** It is the same in every report, so it is drawn as this module loads, while the threads still work. */
const METHOD = methodFigure();

function withCounts(counts: Counts): string {
  return Object.entries(counts)
    .map(([name, count]) => `${name}\u00a0(${count})`)
    .join("; ");
}

/** A table for each group of claims. */
export function summaryTables(result: VerifyResult, groups: readonly Group[]): Blocks {
  return groups.map(({ title, members }) => {
    const plain = summaryTable(result, members);
    const outcomeColumn = plain.header.indexOf("outcome");
    const rows = plain.rows.map((row: readonly Phrase[], k) =>
      members[k].outcome === "refuted" ? row.with(outcomeColumn, tag("refuted", "bad")) : row,
    );
    return section(title, "", claimTable({ ...plain, rows }));
  });
}

function coverage(claim: Found): Blocks {
  const { cases, failures, notApplicable, undecided, uncertified } = claim;
  const ratio = ratioText(claim);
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
    ["Worst lhs/rhs", ratio && `at least ${ratio}`],
    ["Cases by dimension", histogram(dimension, (n) => n)],
    ["Cases by ε", histogram(epsilon, Math.log10)],
    [
      "Cases by conditioning",
      histogram(conditioning, (lowest) => Math.log10(lowest) / DECADES_IN_A_CONDITIONING_CLASS),
    ],
    ["Parts", Object.keys(branch).length > 1 && withCounts(branch)],
    ["Kinds of polytope", withCounts(family)],
    ["Decided in", withCounts(claim.rungs)],
  ]);
}

function claimDetail(found: Found, ratios: Panel | undefined, folded: boolean): Blocks {
  const { id, outcome, expected, claim, proof } = found;
  const tags = [
    proof !== null && tag("proved in Coq", "good"),
    (proof === null || outcome !== "unrefuted") && tag(outcome, TONES[outcome]),
    expected === "open" && tag("an open question"),
  ];
  return claimSection(id, tags, [statement(claim), columns(plot(ratios), coverage(found))], { folded });
}

function counterexample(shown: ShownCounterexample, sources: ClaimSources, folded: boolean): Blocks {
  const { claim, file, stored, standalone } = shown;
  const blocks = [
    statement(claim),
    workedCase(shown.worked, caseFigure(shown)),
    paragraph("To prove again that this case fails, run this in the report's folder:"),
    command(checkCommand(file, stored, sources)),
    standalone !== undefined && [
      paragraph([
        "To convince someone who has no centercheck, send ",
        link("this paragraph in TeX", `${standalone}.tex`),
        " and ",
        link("this script", `${standalone}.py`),
        ", which needs only Python:",
      ]),
      command(`python3 ${standalone}.py`),
    ],
  ];
  return section(`A counterexample to ${nameOf(claim.id)}`, "", blocks, { folded });
}

/** `npm run build` bundles playground/browser.ts into this file. */
function playgroundScript(): string {
  return readFileSync(builtFile("playground.js"), "utf8");
}

/** `sources` are as seen from the report's folder. */
export function verifyReport(
  result: VerifyResult,
  claims: readonly Claim[],
  counterexamples: readonly ShownCounterexample[],
  sources: ClaimSources,
): Report {
  const groups = groupsOf(result, claims);
  const ratios = new Map(result.claims.map(({ id, samples }) => [id, ratioPlot(id, samples)]));
  const allRatios = figureOf({
    name: "verify-ratios",
    caption: "lhs/rhs against ε.",
    panels: [...ratios].map(([id, panel]) => panel && titled(id, panel)),
    columns: 3,
  });
  const details = groups.map(({ title, members }) =>
    section(
      title,
      "",
      members.map((found) => claimDetail(found, ratios.get(found.id), result.claims.length > 1)),
    ),
  );
  const blocks = [
    counterexamples.map((shown, k) => counterexample(shown, sources, k > 0)),
    section("The method, on a polygon", "", figure(METHOD)),
    section("Statement by statement", [COLUMNS, ...remarks(result, groups)].join(" "), [
      section("All the figures", "", summaryTables(result, groups), { folded: true }),
      allRatios && [paragraph(DOTS), gallery(allRatios)],
      details,
    ]),
  ];
  const answer = conclusion(result, groups).join(" ");
  return { title: titleOf(result), answer, blocks, footer: settingsText(result), script: playgroundScript() };
}
