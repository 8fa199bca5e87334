import { Command, Option } from "commander";
import { ARITHMETICS, DEFAULT_DIGITS } from "../../claim/arithmetics.js";
import { addClaimFlags, digitsFlag, examples, jobsFlag, jsonFlag } from "../../shell/flags.js";
import type { CheckFlags } from "./run.js";

export function checkCommand(): Command {
  const command = new Command("check")
    .description("prove whether each case in a file holds or fails")
    .argument("<file>", "JSON: one case, one case a line, or an array; - for standard input")
    .addOption(
      new Option("--arithmetic <name>", "only certified verdicts are proved").choices(ARITHMETICS).default("certified"),
    )
    .addOption(
      digitsFlag(
        `digits to prove of each value (default: enough to decide), or of decimal arithmetic (default: ${DEFAULT_DIGITS})`,
      ),
    )
    .option("--standalone <dir>", "also write each case of a formula there, as a Python script and a paragraph in TeX")
    .addOption(jobsFlag())
    .addOption(jsonFlag())
    .addHelpText(
      "after",
      examples("check counterexample.json --digits 30", "check cases.jsonl --arithmetic float64 --json"),
    )
    .action(async (file: string, flags: CheckFlags) => {
      process.exitCode = await (await import("./run.js")).runCheck(file, flags);
    });
  return addClaimFlags(command);
}
