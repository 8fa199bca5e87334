import { Command } from "commander";
import { claimsFlag, examples, jobsFlag, jsonFlag, outFlag } from "../../shell/flags.js";
import type { ReportFlags } from "../verify/write-reports.js";

export function mergeCommand(): Command {
  return new Command("merge")
    .description("join the shards of a verify run into its result")
    .argument("<dirs...>", "the --out folder of each shard")
    .addOption(claimsFlag())
    .addOption(outFlag())
    .addOption(jobsFlag())
    .addOption(jsonFlag())
    .addHelpText("after", examples("merge shards/* --out campaign"))
    .action(async (folders: string[], flags: ReportFlags) => {
      process.exitCode = await (await import("./run.js")).runMerge(folders, flags);
    });
}
