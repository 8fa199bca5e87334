import { join } from "node:path";
import { toSignificant } from "../../../arithmetic/rational/format-rational.js";
import { Rational } from "../../../arithmetic/rational/rational.js";
import { reviveCase, type CaseJson } from "../../../formats/cases/case-json.js";
import { replayCommand } from "../../../render/replay-command.js";
import { textTable, type Table } from "../../../render/table.js";
import { caseLines, workOut } from "../../../render/worked.js";
import type { ClaimSources } from "../../../shell/flags.js";
import { checkCommand, claimArguments } from "../../../shell/replay.js";
import { counted, printable } from "../../../text.js";
import type { SharpenedClaim, SharpenResult } from "../result.js";
import { constantSentence, risingSentence } from "./constant.js";

/** Where a claim's witness is saved, relative to the reports. */
export function witnessFile(id: string): string {
  return `witnesses/${id}.json`;
}

/** One line, which `check` reads both as JSON and as JSON Lines. */
export function witnessText(witness: CaseJson): string {
  return `${JSON.stringify(witness)}\n`;
}

export const LOWER_BOUNDS =
  "Each ratio is a proved lower bound on lhs/rhs in the tightest case found, the witness. The true worst case may be higher.";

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

export const TIGHT = 0.99;

/** The answer, for a reader who knows no notation. */
export function answerOf({ claims, interrupted }: Pick<SharpenResult, "claims" | "interrupted">): string[] {
  const bounds = boundsAmong(claims);
  const constants = claims.flatMap(({ id, constant }) =>
    constant ? `${claims.length > 1 ? `${id}: ` : ""}${constantSentence(constant)}` : [],
  );
  return [
    ...(bounds.length > 0 ? [standingOf(bounds)] : []),
    ...constants,
    ...(interrupted ? ["The search was interrupted, so these are the best cases so far."] : []),
  ];
}

/** The claims that have a ratio to report, and no unknown. */
export function boundsAmong(claims: readonly SharpenedClaim[]): SharpenedClaim[] {
  return claims.filter(({ constant }) => !constant);
}

function standingOf(claims: readonly SharpenedClaim[]): string {
  const refuted = claims.filter(({ refutes }) => refutes);
  const ratios = claims.flatMap(({ ratio, refutes }) => (ratio === null || refutes ? [] : ratio));
  if (refuted.length + ratios.length === 0) return "The search found no case on which to measure a bound.";
  const share = (ratio: number): string =>
    `${toSignificant(Rational.fromDouble(ratio).mul(Rational.of(100)), 4, "down")}%`;
  if (claims.length === 1) {
    const [{ id }] = claims;
    return refuted.length > 0
      ? `${id} is false: the search found a proved counterexample.`
      : `In the tightest case found, the left side of ${id} reaches ${share(ratios[0])} of its right side.`;
  }
  const tight = ratios.filter((ratio) => ratio >= TIGHT).length;
  const groups = [
    [tight, `sharp, with a case that reaches ${100 * TIGHT}% of the bound`],
    [ratios.length - tight, `possibly loose, the loosest reaching ${share(Math.min(1, ...ratios))}`],
    [refuted.length, "false"],
  ] as const;
  const clauses = groups.flatMap(([count, what]) => (count > 0 ? `${counted(count, "is", "are")} ${what}` : []));
  return `Of ${claims.length} inequalities, ${clauses.join("; ")}.`;
}

/** A sentence for each result that the reader should not miss. */
export function remarksOn(claims: readonly SharpenedClaim[]): string[] {
  return claims.flatMap((found) => {
    const { id, expected, witness, refutes, evaluations, constant } = found;
    if (evaluations === 0) return `${id}: the search was interrupted before it began.`;
    if (constant) return [];
    if (!witness) return `${id}: no case was found within the limits that meets the hypothesis.`;
    if (!refutes || expected === "false") return risingSentence(found) ?? [];
    return `${id} was ${expected === "true" ? "expected to hold" : "open"}, but its witness is a proved counterexample.`;
  });
}

/** Commands that give the same results: one for each number of evaluations. */
export function repeatCommands({ claims, seed, dim, rows, epsilon }: SharpenResult, sources: ClaimSources): string[] {
  const flags = Object.entries({ dim, rows, epsilon, seed }).flatMap(([name, value]) =>
    value === null ? [] : [`--${name}`, String(value)],
  );
  return [...new Set(claims.map(({ evaluations }) => evaluations))].filter(Boolean).map((budget) => {
    const ids = claims.filter(({ evaluations }) => evaluations === budget).map(({ id }) => id);
    return replayCommand("sharpen", ...ids, ...claimArguments(sources), ...flags, "--evaluations", String(budget));
  });
}

/** The case behind a constant, and the command that proves it again. */
function caseOfConstant({ id, witness }: SharpenedClaim, path: string): string[] {
  if (!witness) return [];
  const { claim, instance } = reviveCase(witness);
  const lines = [
    printable(claim.statement),
    ...caseLines(workOut(claim, instance)),
    `Replay: ${printable(checkCommand(path, witness, {}))}`,
  ];
  return [`The case for ${id}`, ...lines.map((line) => `  ${line}`), ""];
}

/** The result for a terminal. `out` is the folder of the reports, and `files` says where each witness goes in it. */
export function sharpenText(
  result: SharpenResult,
  flags: ClaimSources & { out: string },
  files: ReadonlyMap<string, string>,
): string {
  const { claims } = result;
  const bounds = boundsAmong(claims);
  return [
    ...answerOf(result),
    "",
    ...claims.flatMap((found) =>
      found.constant ? caseOfConstant(found, join(flags.out, files.get(found.id) ?? "")) : [],
    ),
    ...(bounds.length > 0 ? [textTable(claimsTable(bounds)), ""] : []),
    ...remarksOn(claims),
    ...(bounds.length > 0 ? [LOWER_BOUNDS] : []),
    `Witnesses and reports are in ${printable(flags.out)}. To repeat the search:`,
    ...repeatCommands(result, flags).map((command) => `  ${printable(command)}`),
  ].join("\n");
}
