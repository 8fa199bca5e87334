import type { Command } from "commander";

/** Each entry defines a command's flags only, and loads its work from `../run/` on use, so that help starts quickly. */
export const COMMANDS: readonly (() => Command)[] = [];
