import { Argument, Command, Option } from "commander";
import { examples, jsonFlag, maxDimFlag, outFlag, positiveNumber, runsFlag, seedFlag } from "../../shell/flags.js";
import { DEFAULT_RUNS, OPERATIONS, type Operation } from "../../solver/operations.js";
import type { ConformFlags } from "./run.js";

const SECONDS_IN_A_DAY = 86_400;

const PROTOCOL = `
The program is started once, with no shell. For each case it reads one JSON line
{"A": [[...]], "b": [...], "v": [...]}, meaning Ax ≥ b with v inside, and prints
and flushes one line {"x": [...]}.`;

export function conformCommand(): Command {
  return new Command("conform")
    .description("test your own solver, in any language, against the paper's bounds")
    .usage("<operation> [options] -- <command...>")
    .addArgument(new Argument("<operation>", "what the solver computes from v").choices(OPERATIONS))
    .argument("<command...>", "the solver and its arguments, after --")
    .addOption(runsFlag("cases to send", DEFAULT_RUNS))
    .addOption(seedFlag())
    .addOption(maxDimFlag())
    .addOption(
      new Option(
        "--tolerance <distance>",
        "error accepted in the Hessian norm, beyond rounding (default: 1e-6 for center, else 1e-8)",
      ).argParser(positiveNumber(1)),
    )
    .addOption(
      new Option("--timeout <seconds>", "time for one answer").argParser(positiveNumber(SECONDS_IN_A_DAY)).default(10),
    )
    .option("--hard", "also send thin, distant and badly scaled polytopes, and report where accuracy ends")
    .option("--replay <file>", "send only the case of a saved violation")
    .addOption(outFlag())
    .addOption(jsonFlag())
    .addHelpText("after", PROTOCOL)
    .addHelpText("after", examples("conform center -- python3 solver.py", "conform cycle --hard -- ./solver --cycle"))
    .action(async (operation: Operation, command: string[], flags: ConformFlags) => {
      process.exitCode = await (await import("./run.js")).runConform(operation, command, flags);
    });
}
