#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { auditCommand } from "../commands/audit/command.js";
import { centerCommand } from "../commands/center/command.js";
import { checkCommand } from "../commands/check/command.js";
import { claimsCommand } from "../commands/claims/command.js";
import { conformCommand } from "../commands/conform/command.js";
import { lpCommand } from "../commands/lp/command.js";
import { mergeCommand } from "../commands/merge/command.js";
import { sharpenCommand } from "../commands/sharpen/command.js";
import { verifyCommand } from "../commands/verify/command.js";
import { InputError } from "../input-error.js";
import { examples } from "../shell/flags.js";
import { EXIT, note, watchOutput } from "../shell/output.js";
import { RELEASE } from "../shell/release.js";
import { printableDocument } from "../text.js";

/** Each entry defines a command's flags only, and loads its `run.ts` on use, so that help starts quickly. */
const COMMANDS: readonly (() => Command)[] = [
  claimsCommand,
  verifyCommand,
  mergeCommand,
  checkCommand,
  centerCommand,
  sharpenCommand,
  auditCommand,
  conformCommand,
  lpCommand,
];

function program(): Command {
  const root = new Command("centercheck")
    .description("Test the statements of Kojima, Megiddo and Mizuno (1991) on analytic centres, with proved verdicts.")
    .version(RELEASE)
    .addHelpText("after", examples("verify", "center polytope.ine --digits 30"))
    .configureOutput({
      outputError: (text, write) => {
        write(printableDocument(text));
      },
    })
    .exitOverride();
  for (const define of COMMANDS) root.addCommand(define().copyInheritedSettings(root));
  return root;
}

watchOutput();
try {
  await program().parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.ok : EXIT.badInput;
  } else if (error instanceof InputError) {
    note(`error: ${error.message}`);
    process.exitCode = EXIT.badInput;
  } else {
    note(`internal error, please report it: ${error instanceof Error ? String(error.stack) : String(error)}`);
    process.exitCode = EXIT.internal;
  }
}
