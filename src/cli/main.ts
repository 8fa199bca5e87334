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
import { printableDocument, quote } from "../text.js";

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

/** Commander takes the next word as a flag's value even if it is a flag too, so "--out --json" would name a folder. */
function checkValues(command: Command, args: readonly string[]): void {
  const own = args.includes("--") ? args.slice(0, args.indexOf("--") + 1) : args;
  own.forEach((word, k) => {
    const option = command.options.find(({ long, required }) => required && long === word);
    const next = own.at(k + 1) ?? "";
    if (option && /^(--|-[hV]$)/.test(next)) {
      command.error(`error: option '${option.flags}' needs a value, but is followed by ${quote(next)}`);
    }
  });
}

function program(): Command {
  const root = new Command("centercheck")
    .description("Test the statements of Kojima, Megiddo and Mizuno (1991) on analytic centres, with proved verdicts.")
    .version(RELEASE)
    // Otherwise a -V anywhere, even one meant for a solver, would print our version and succeed.
    .enablePositionalOptions()
    .hook("preSubcommand", ({ args }, command) => {
      checkValues(command, args);
    })
    .addHelpText("after", examples("verify", "center polytope.ine --digits 30"))
    .configureOutput({
      outputError: (text, write) => {
        write(printableDocument(text));
      },
    })
    .exitOverride();
  for (const define of COMMANDS) root.addCommand(define().copyInheritedSettings(root).enablePositionalOptions(false));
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
  } else if ((error as NodeJS.ErrnoException | undefined)?.syscall === "uv_cwd") {
    note("error: the working folder has been deleted; change to one that exists");
    process.exitCode = EXIT.badInput;
  } else {
    note(`internal error, please report it: ${error instanceof Error ? String(error.stack) : String(error)}`);
    process.exitCode = EXIT.internal;
  }
}
