import { relative } from "node:path";
import { replayCommand } from "../render/replay-command.js";
import type { ClaimSources } from "./flags.js";

/** A path that starts with a dash would be read as a flag. */
export function pathArgument(path: string): string {
  return path.replace(/^-/, "./-");
}

/** The flags that load the same claims again. */
export function claimArguments({ claims = [], claim = [] }: ClaimSources): string[] {
  return [...claims.flatMap((path) => ["--claims", pathArgument(path)]), ...claim.flatMap((text) => ["--claim", text])];
}

/** The command that decides a stored case again. A case that carries its formula needs no file of claims. */
export function checkCommand(file: string, stored: object, sources: ClaimSources, ...flags: readonly string[]): string {
  const claims = "formula" in stored ? [] : claimArguments({ claims: sources.claims });
  return replayCommand("check", pathArgument(file), ...claims, ...flags);
}

/** The same sources, for a command that is run in that folder. */
export function seenFrom(folder: string, { claims, claim }: ClaimSources): ClaimSources {
  return { claims: claims?.map((path) => relative(folder, path)), claim };
}
