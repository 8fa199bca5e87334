import type { Command } from "commander";

/** Where a user's claims come from, under the names of the flags. It is plain data, so it passes between threads. */
export interface ClaimSources {
  /** Paths of `.claim` files and JavaScript modules. */
  readonly claims?: readonly string[];
  /** Formulas typed on the command line. */
  readonly claim?: readonly string[];
}

function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

export function addClaimFlags(command: Command): Command {
  return command
    .option("--claims <file>", "add the claims of a .claim file or a JavaScript module (repeatable)", collect)
    .option(
      "--claim <formula>",
      'add a claim such as "for x in P; then decrement(x) <= sqrt(n)" (repeatable)',
      collect,
    );
}

/** The flags that load the same claims again. */
export function claimArguments({ claims = [], claim = [] }: ClaimSources): string[] {
  return [...claims.flatMap((path) => ["--claims", path]), ...claim.flatMap((text) => ["--claim", text])];
}

/** The flags that `check` needs to replay a stored case of the claim: none if the case carries its formula. */
export function replayArguments(stored: object, { claims }: ClaimSources): string[] {
  return "formula" in stored ? [] : claimArguments({ claims });
}
