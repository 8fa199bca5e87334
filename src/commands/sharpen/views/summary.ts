import { toSignificant } from "../../../arithmetic/rational/format-rational.js";
import { Rational } from "../../../arithmetic/rational/rational.js";
import type { CaseJson } from "../../../formats/cases/case-json.js";
import { replayCommand } from "../../../render/replay-command.js";
import type { Table } from "../../../render/table.js";
import { printable } from "../../../text.js";
import type { SharpenedClaim, SharpenResult } from "../result.js";

/** Where a claim's witness is saved, relative to the reports. */
export function witnessFile(id: string): string {
  return `witnesses/${id}.json`;
}

/** One line, which `check` reads both as JSON and as JSON Lines. */
export function witnessText(witness: CaseJson): string {
  return `${JSON.stringify(witness)}\n`;
}

export const LOWER_BOUNDS =
  "Each ratio is a proved lower bound on its witness's lhs/rhs. The true worst case may be higher.";

/** Rounded down, so that it stays a lower bound. */
export function lowerBoundText(x: number | null, digits = 6): string {
  return x === null ? "-" : toSignificant(Rational.fromDouble(x), digits, "down");
}

export function epsilonText(epsilon: number | null): string {
  return epsilon === null ? "-" : toSignificant(Rational.fromDouble(epsilon), 4);
}

function outcomeOf({ witness, refutes }: SharpenedClaim): string {
  return refutes ? "refuted" : witness ? "unrefuted" : "no witness";
}

export function claimsTable(claims: readonly SharpenedClaim[]): Table {
  return {
    header: ["claim", "expected", "outcome", "part", "lhs/rhs ≥", "n", "rows", "ε", "evaluations"],
    rows: claims.map((claim) => [
      claim.id,
      claim.expected,
      outcomeOf(claim),
      printable(claim.part ?? "-"),
      lowerBoundText(claim.ratio),
      String(claim.n ?? "-"),
      String(claim.rows ?? "-"),
      epsilonText(claim.epsilon),
      String(claim.evaluations),
    ]),
    textColumns: 4,
  };
}

/** A sentence for each result that the reader should not miss. */
export function remarksOn(claims: readonly SharpenedClaim[]): string[] {
  return claims.flatMap(({ id, expected, witness, refutes }) => {
    if (!witness) return `${id}: no case was found within the limits that meets the hypothesis and has rhs > 0.`;
    if (!refutes || expected === "false") return [];
    return `${id} was ${expected === "true" ? "expected to hold" : "open"}, but its witness is a proved counterexample.`;
  });
}

/** Commands that give the same results: one for each number of evaluations. `module` is the user's `--claims`. */
export function repeatCommands({ claims, seed, dim, rows, epsilon }: SharpenResult, module?: string): string[] {
  const flags = Object.entries({ claims: module ?? null, dim, rows, epsilon, seed }).flatMap(([name, value]) =>
    value === null ? [] : [`--${name}`, String(value)],
  );
  return [...new Set(claims.map(({ evaluations }) => evaluations))].map((budget) => {
    const ids = claims.filter(({ evaluations }) => evaluations === budget).map(({ id }) => id);
    return replayCommand("sharpen", ...ids, ...flags, "--evaluations", String(budget));
  });
}
