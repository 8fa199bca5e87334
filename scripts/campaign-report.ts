// A million certified cases over all claims.
import { join } from "node:path";
import { CAMPAIGN_RUNS, campaignFlags } from "./campaign.js";
import { centercheck, scratch } from "./command.js";
import type { VerifyResult } from "../src/commands/verify/result.js";
import { countOf } from "../src/search/tally.js";
import { conclusion, groupsOf, remarks, settingsText } from "../src/commands/verify/views/findings.js";
import { summaryTables } from "../src/commands/verify/views/report.js";
import { COLUMNS } from "../src/commands/verify/views/text.js";
import { command, link, listing, paragraph, reportMarkdown, section, table } from "../src/render/outline.js";
import { writeAtomically } from "../src/shell/write-file.js";
import { CLAIMS } from "../src/statements/index.js";

const flags = campaignFlags(CAMPAIGN_RUNS);
const result = JSON.parse(centercheck(...flags, "--out", scratch(), "--json").stdout) as VerifyResult;
const groups = groupsOf(result, CLAIMS);
const count = (key: "cases" | "notApplicable" | "undecided"): string =>
  result.claims.reduce((sum, claim) => sum + claim[key], 0).toLocaleString("en-US");

const undecided = result.claims.flatMap(({ undecidedCases }) => undecidedCases);
const rungs = [...new Set(result.claims.flatMap((claim) => Object.keys(claim.rungs)))];
const settled = result.claims.map((claim) => [claim.id, ...rungs.map((rung) => String(countOf(claim.rungs, rung)))]);

const blocks = [
  command(`npx centercheck ${flags.join(" ")}`),
  paragraph(
    `This run decided ${count("cases")} cases with proof, in dimensions 1 to ${result.maxDim}. Another ` +
      `${count("notApplicable")} were proved to miss their hypothesis, and ${count("undecided")} were left undecided.`,
  ),
  summaryTables(result, groups),
  paragraph([
    [COLUMNS, ...remarks(result, groups), "The worst lhs/rhs includes the targeted phase. "].join(" "),
    link("docs/benchmarks.md", "../docs/benchmarks.md"),
    " has the time and memory.",
  ]),
  section("The arithmetic that settled each case", "", table({ header: ["statement", ...rungs], rows: settled })),
  section(
    "The first undecided cases",
    "",
    undecided.map((stored) => listing(JSON.stringify(stored))),
  ),
];
const answer = conclusion(result, groups).join(" ");
writeAtomically(
  join(process.argv[2] ?? "reports", "campaign.md"),
  reportMarkdown({ title: "A million certified cases", answer, blocks, footer: settingsText(result) }),
);
