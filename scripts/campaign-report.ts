// A million certified cases over all claims.
import { join } from "node:path";
import { CAMPAIGN_RUNS, campaignFlags } from "./campaign.js";
import { centercheck, scratch } from "./command.js";
import type { VerifyResult } from "../src/commands/verify/result.js";
import { conclusion, groupsOf } from "../src/commands/verify/views/findings.js";
import { summaryBlocks } from "../src/commands/verify/views/markdown.js";
import { countsTable } from "../src/commands/verify/views/tables.js";
import { markdownTable } from "../src/render/table.js";
import { writeAtomically } from "../src/shell/write-file.js";
import { CLAIMS } from "../src/statements/index.js";

const flags = campaignFlags(CAMPAIGN_RUNS);
const result = JSON.parse(centercheck(...flags, "--out", scratch(), "--json").stdout) as VerifyResult;
const groups = groupsOf(result, CLAIMS);
const count = (key: "cases" | "notApplicable" | "undecided"): string =>
  result.claims.reduce((sum, claim) => sum + claim[key], 0).toLocaleString("en-US");

const undecided = result.claims.flatMap(({ undecidedCases }) => undecidedCases);
const doubts =
  undecided.length === 0
    ? "No case was left undecided."
    : `${count("undecided")} cases were left undecided. The first of each claim are:\n\n` +
      undecided.map((stored) => `    ${JSON.stringify(stored)}`).join("\n");

const blocks = [
  "# A million certified cases",
  `\`\`\`sh\ncentercheck ${flags.join(" ")}\n\`\`\``,
  `This run decided ${count("cases")} cases with proof, in dimensions 1 to ${result.maxDim}. Another ` +
    `${count("notApplicable")} were proved to miss their hypothesis. ${doubts}`,
  conclusion(result, groups).join(" "),
  ...summaryBlocks(result, groups),
  "The worst lhs/rhs includes the targeted phase. [docs/benchmarks.md](../docs/benchmarks.md) has the time and memory.",
  "## The arithmetic that settled each case",
  markdownTable(countsTable(result.claims, ({ rungs }) => rungs)),
];
writeAtomically(join(process.argv[2] ?? "reports", "campaign.md"), `${blocks.join("\n\n")}\n`);
