import { Command, Option } from "commander";
import { LIMITS, SEARCH_LIMITS } from "../../limits.js";
import {
  addClaimFlags,
  examples,
  jobsFlag,
  jsonFlag,
  outFlag,
  positiveNumber,
  seedFlag,
  wholeNumber,
} from "../../shell/flags.js";
import type { SharpenFlags } from "./run.js";

export function sharpenCommand(): Command {
  const flag = (name: string, description: string, parse: (text: string) => number): Option =>
    new Option(name, description).argParser(parse);
  const command = new Command("sharpen")
    .description("search for the case in which an inequality is tightest, or for its best constant")
    .argument("[claims...]", "the inequalities to sharpen (default: all)")
    .addOption(
      flag("--dim <n>", `dimension of the witness (default: 1 to ${SEARCH_LIMITS.dimension})`, wholeNumber(1, 50)),
    )
    .addOption(
      flag(
        "--rows <count>",
        `most rows of the witness (default: ${SEARCH_LIMITS.rows}, or ${SEARCH_LIMITS.rowsWrittenOut} for a claim in JavaScript)`,
        wholeNumber(2, LIMITS.rows),
      ),
    )
    .addOption(flag("--epsilon <limit>", "largest distance ε of the witness, such as 0.01 or 1/6", positiveNumber(1e9)))
    .addOption(flag("--seconds <time>", "stop the search for each claim after this time", positiveNumber(1e7)))
    .addOption(
      flag(
        "--evaluations <count>",
        `stop the search for each claim after this many trial cases (default without --seconds: ${SEARCH_LIMITS.evaluations}, or ${SEARCH_LIMITS.evaluationsForUnknown} for a constant)`,
        wholeNumber(1, 1e12),
      ),
    )
    .addOption(seedFlag())
    .addOption(outFlag())
    .addOption(jobsFlag())
    .addOption(jsonFlag())
    .addHelpText(
      "after",
      examples("sharpen theorem-1.2 --dim 8 --rows 72 --seconds 30", "sharpen corollary-2.5 --epsilon 0.01 --seed 1"),
    )
    .action(async (ids: string[], flags: SharpenFlags) => {
      process.exitCode = await (await import("./run.js")).runSharpen(ids, flags);
    });
  return addClaimFlags(command);
}
