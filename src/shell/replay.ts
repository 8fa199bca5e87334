import { relative } from "node:path";
import { replayCommand } from "../render/replay-command.js";
import { replayArguments, type ClaimSources } from "./claim-flags.js";

/** The command that decides a stored case again. */
export function checkCommand(file: string, stored: object, sources: ClaimSources, ...flags: readonly string[]): string {
  // A name that starts with a dash would be read as a flag.
  return replayCommand("check", file.replace(/^-/, "./-"), ...replayArguments(stored, sources), ...flags);
}

/** The same sources, for a command that is run in that folder. */
export function seenFrom(folder: string, { claims, claim }: ClaimSources): ClaimSources {
  return { claims: claims?.map((path) => relative(folder, path)), claim };
}
