import { Argument, Command, Option } from "commander";
import {
  addReaderFlags,
  collect,
  examples,
  jsonFlag,
  maxDimFlag,
  outFlag,
  polytopeFlag,
  positiveNumber,
  runsFlag,
  seedFlag,
  timeoutFlag,
} from "../../shell/flags.js";
import { DEFAULT_RUNS, OPERATIONS, type Operation } from "../../solver/operations.js";
import type { ConformFlags } from "./run.js";

const PROTOCOL = `
The program is started once, with no shell. For each case it reads one JSON line
{"A": [[...]], "b": [...], "v": [...]}, meaning Ax ≥ b with v inside, and prints
and flushes one line {"x": [...]}. For cycle-point the case also has "directions".`;

export function conformCommand(): Command {
  const conform: Command = new Command("conform")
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
    .addOption(timeoutFlag())
    .option("--hard", "also send thin, distant and badly scaled polytopes, and report where accuracy ends")
    .addOption(polytopeFlag().conflicts("replay"))
    .option("--replay <path>", "send only the saved cases of this file or folder (repeatable)", collect)
    .addOption(outFlag())
    .addOption(jsonFlag())
    // Help succeeds, which must not pass for a solver that conforms.
    .on("beforeHelp", ({ error }: { error: boolean }) => {
      const program = conform.args.at(1) ?? "";
      if (!error && /^[^-]/.test(program))
        conform.error("error: put -- before the solver, or ask for help without one");
    })
    .addHelpText("after", PROTOCOL)
    .addHelpText("after", examples("conform center -- python3 solver.py", "conform cycle --hard -- ./solver --cycle"))
    .action(async (operation: Operation, command: string[], flags: ConformFlags) => {
      process.exitCode = await (await import("./run.js")).runConform(operation, command, flags);
    });
  return addReaderFlags(conform);
}
