import { Command, InvalidArgumentError, Option } from "commander";
import { ARITHMETICS, DEFAULT_DIGITS, type ArithmeticName } from "../../claim/arithmetics.js";
import { SEARCH_LIMITS } from "../../limits.js";
import {
  addClaimFlags,
  addReaderFlags,
  digitsFlag,
  examples,
  jobsFlag,
  jsonFlag,
  maxDimFlag,
  outFlag,
  polytopeFlag,
  runsFlag,
  seedFlag,
} from "../../shell/flags.js";
import { taskOf } from "../../shell/release.js";
import type { VerifyFlags } from "./plan.js";

const MOST_SHARDS = 100_000;

function arithmeticList(text: string): ArithmeticName[] {
  const names = text.split(",").map((name) => name.trim());
  const known = ARITHMETICS.filter((name) => names.includes(name));
  if (known.length === new Set(names).size) return known;
  throw new InvalidArgumentError(`Expected one or more of ${ARITHMETICS.join(", ")}, with commas between.`);
}

function shard(text: string): VerifyFlags["shard"] {
  const [index, count] = /^\d+\/\d+$/.test(text) ? text.split("/").map(Number) : [0, 0];
  if (index >= 1 && index <= count && count <= MOST_SHARDS) return { index, count };
  throw new InvalidArgumentError(`Expected I/N with 1 ≤ I ≤ N ≤ ${MOST_SHARDS}, such as 2/8.`);
}

export function verifyCommand(): Command {
  const command = new Command("verify")
    .description("search for counterexamples, with a proved verdict on every case")
    .argument("[claims...]", "ids that the claims command lists (default: your own claims, or else all of ours)")
    .addOption(runsFlag("cases for each claim; a large --polytope gets fewer by default", SEARCH_LIMITS.runs))
    .addOption(seedFlag())
    .addOption(maxDimFlag())
    .addOption(digitsFlag("precision of the decimal arithmetic").default(DEFAULT_DIGITS))
    .addOption(
      new Option("--arithmetic <list>", "arithmetics to run each case in; only certified gives proved verdicts")
        .argParser(arithmeticList)
        .default(ARITHMETICS, ARITHMETICS.join(",")),
    )
    .addOption(polytopeFlag())
    .addOption(outFlag())
    .addOption(jobsFlag())
    .addOption(new Option("--shard <I/N>", "do part I of N, counted from 1, for `merge` to join").argParser(shard))
    .option("--resume", "continue the run that was stopped in the --out folder")
    .addOption(jsonFlag())
    .addHelpText("after", examples("verify", "verify lemma-2.3 --seed 1", "verify --polytope cube.ine --runs 20"))
    .action(async (ids: string[], flags: VerifyFlags) => {
      const isGiven = (flag: keyof VerifyFlags): boolean => command.getOptionValueSource(flag) === "cli";
      (await import("../../shell/thread.js")).startEarly(taskOf("verify"));
      process.exitCode = await (await import("./run.js")).runVerify(ids, flags, isGiven);
    });
  return addClaimFlags(addReaderFlags(command));
}
