import type { Command } from "commander";
import { auditCommand } from "./audit.js";
import { centerCommand } from "./center.js";
import { checkCommand } from "./check.js";
import { claimsCommand } from "./claims.js";
import { conformCommand } from "./conform.js";
import { lpCommand } from "./lp.js";
import { mergeCommand } from "./merge.js";
import { sharpenCommand } from "./sharpen.js";
import { verifyCommand } from "./verify.js";

/** Each entry defines a command's flags only, and loads its work from `../run/` on use, so that help starts quickly. */
export const COMMANDS: readonly (() => Command)[] = [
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
