import { existsSync, statSync } from "node:fs";
import { Command, Option } from "commander";
import { ARITHMETICS, DEFAULT_DIGITS } from "../../claim/arithmetics.js";
import { addClaimFlags, digitsFlag, examples, jobsFlag, jsonFlag } from "../../shell/flags.js";
import { taskOf } from "../../shell/release.js";
import type { CheckFlags } from "./run.js";

/** Fewer bytes of cases than this take less time than starting a thread does. */
const SMALL_FILE = 50_000;

function isShortWork(file: string, { claims, claim, jobs = 1 }: CheckFlags): boolean {
  if (file === "-" || claims || claim || jobs > 1 || !existsSync(file)) return false;
  const stats = statSync(file);
  return stats.isFile() && stats.size < SMALL_FILE && !file.endsWith(".gz");
}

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
      const isShort = isShortWork(file, flags);
      if (!isShort) (await import("../../shell/thread.js")).startEarly(taskOf("check"));
      process.exitCode = await (await import("./run.js")).runCheck(file, flags, isShort);
    });
  return addClaimFlags(command);
}
