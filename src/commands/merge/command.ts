import { Command } from "commander";
import { addClaimFlags, examples, jobsFlag, jsonFlag, outFlag, type RunFlags } from "../../shell/flags.js";

export function mergeCommand(): Command {
  const command = new Command("merge")
    .description("join the parts of a run that was split with verify --shard")
    .argument("<dirs...>", "the --out folder of each shard, or its state file")
    .addOption(outFlag())
    .addOption(jobsFlag())
    .addOption(jsonFlag())
    .addHelpText("after", examples("merge shards/* --out campaign"))
    .action(async (folders: string[], flags: RunFlags) => {
      process.exitCode = await (await import("./run.js")).runMerge(folders, flags);
    });
  return addClaimFlags(command);
}
