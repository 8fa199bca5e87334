import { Command, Option } from "commander";
import {
  addClaimFlags,
  addReaderFlags,
  examples,
  jobsFlag,
  jsonFlag,
  outFlag,
  polytopeFlag,
  runsFlag,
  seedFlag,
  timeoutFlag,
} from "../../shell/flags.js";
import { InputError } from "../../input-error.js";
import { OPERATIONS } from "../../solver/operations.js";
import type { AuditFlags } from "./run.js";

/** Commander hands over the words before and after `--` as one list. */
function solverCommand(words: string[]): string[] {
  const dashes = process.argv.indexOf("--");
  if (words.length === 0) throw new InputError("--solver needs the solver's command, after --");
  if (dashes < 0 || words.length === process.argv.length - dashes - 1) return words;
  throw new InputError("--solver audits a program, so name no claim beside it");
}

export function auditCommand(): Command {
  const command = new Command("audit")
    .description("measure when float64 can be trusted, and how many digits are needed otherwise")
    .usage("[options] [claims...]\n       centercheck audit --solver <operation> [options] -- <command...>")
    .argument("[claims...]", "ids of the claims to audit (default: every inequality)")
    .addOption(runsFlag("cases for each claim (default: 1200, for --solver 240; fewer on a large --polytope)"))
    .addOption(seedFlag())
    .addOption(polytopeFlag())
    .addOption(
      new Option("--solver <operation>", "measure the correct digits of your own program, which follows --")
        .choices(OPERATIONS)
        .conflicts(["claim", "claims"]),
    )
    .addOption(timeoutFlag())
    .addOption(outFlag())
    .addOption(jobsFlag())
    .addOption(jsonFlag())
    .addHelpText(
      "after",
      examples(
        "audit --seed 1",
        "audit theorem-1.2 lemma-2.6 --polytope polytope.ine --runs 64",
        "audit --solver center -- python3 solver.py",
      ),
    )
    .action(async (words: string[], flags: AuditFlags) => {
      process.exitCode = flags.solver
        ? await (await import("./solver/run.js")).runSolverAudit(flags.solver, solverCommand(words), flags)
        : await (await import("./run.js")).runAudit(words, flags);
    });
  return addClaimFlags(addReaderFlags(command));
}
