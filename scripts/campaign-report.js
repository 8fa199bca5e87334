// A million certified cases over all claims. Usage: node scripts/campaign-report.js OUTDIR
import { join } from "node:path";
import { CAMPAIGN_RUNS, campaignFlags } from "../bench/campaign.js";
import { centercheck, scratch } from "../bench/command.js";
import { findings } from "../dist/commands/verify/views/findings.js";
import { countsTable, summaryTable } from "../dist/commands/verify/views/tables.js";
import { markdownTable } from "../dist/render/table.js";
import { writeAtomically } from "../dist/shell/write-file.js";

const flags = campaignFlags(CAMPAIGN_RUNS);
const result = JSON.parse(centercheck(...flags, "--out", scratch(), "--json").stdout);
const total = (key) => result.claims.reduce((sum, claim) => sum + claim[key], 0);
const count = (key) => total(key).toLocaleString("en-US");

const undecided = result.claims.flatMap(({ undecidedCases }) => undecidedCases);
const doubts =
  undecided.length === 0
    ? "No case was left undecided."
    : `${count("undecided")} cases were left undecided at the highest precision. The first of each claim are:\n\n` +
      undecided.map((stored) => `    ${JSON.stringify(stored)}`).join("\n");

const blocks = [
  "# A million certified cases",
  `\`\`\`sh\ncentercheck ${flags.join(" ")}\n\`\`\``,
  `This run decided ${count("cases")} cases with proof, in dimensions 1 to ${result.maxDim}. Another ` +
    `${count("notApplicable")} were proved to miss their hypothesis. ${doubts}`,
  findings(result)
    .map((sentence) => `- ${sentence}`)
    .join("\n"),
  markdownTable(summaryTable(result)),
  "The worst lhs/rhs includes the targeted phase. [docs/benchmarks.md](../docs/benchmarks.md) has the time and memory.",
  "## The arithmetic that settled each case",
  markdownTable(countsTable(result.claims, ({ rungs }) => rungs)),
];
writeAtomically(join(process.argv[2] ?? "reports", "campaign.md"), `${blocks.join("\n\n")}\n`);
