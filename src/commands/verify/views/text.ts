import { toSignificant } from "../../../arithmetic/rational/format-rational.js";
import { Rational } from "../../../arithmetic/rational/rational.js";
import type { Case } from "../../../claim/case.js";
import type { Claim } from "../../../claim/claim.js";
import type { CaseJson } from "../../../formats/cases/case-json.js";
import { textTable, type Table } from "../../../render/table.js";
import { caseLines, type Worked } from "../../../render/worked.js";
import type { Reached } from "../../../search/reach.js";
import { printable } from "../../../text.js";
import type { VerifyResult } from "../result.js";
import { conclusion, countsRounding, epsilonReached, groupsOf, remarks, type Found } from "./findings.js";

// The result for a terminal. The report shows the same tables.

/** A counterexample as the reports show it. */
export interface ShownCounterexample {
  readonly claim: Claim;
  readonly instance: Case;
  readonly stored: CaseJson;
  readonly worked: Worked;
  /** Its case file, relative to the report. */
  readonly file: string;
  /** The command that replays it, in the folder where this run was started. */
  readonly command: string;
  /** Its script and its paragraph, if it has them, relative to the report and without `.py` and `.tex`. */
  readonly standalone?: string;
}

const NONE = "–";

/**
 * The worst lhs/rhs, rounded down so that it stays a lower bound. A claim that fails only where its right side is not
 * positive has none: that of its other cases would say that it holds.
 */
export function ratioText({ maxRatio: ratio, outcome }: Found): string | undefined {
  if (ratio === null || (outcome === "refuted" && ratio < 1)) return undefined;
  const text = toSignificant(Rational.fromDouble(ratio), 4, "down");
  return ratio < 1e4 ? text : Number(text).toExponential();
}

/** What the columns of `summaryTable` mean. */
export const COLUMNS =
  "Every case counted was proved to hold or to fail. The worst lhs/rhs is a proved lower bound, and above 1 a bound is " +
  "broken. In a tie the sides agree to 200 digits. The columns n, m and ε say how far the search went in dimension, rows " +
  "and distance. A proof is a theorem that Coq has checked for every polytope.";

/** A column that would be empty, or all zeros, is left out. */
export function summaryTable(result: VerifyResult, members: readonly Found[]): Table {
  const wrongIn =
    (name: "float64" | "decimal") =>
    (found: Found): string => {
      const wrong = countsRounding(result, found) ? found.artefacts[name] : undefined;
      return wrong === undefined ? NONE : String(wrong);
    };
  const reached =
    (cell: (reached: Reached) => string | undefined) =>
    (found: Found): string =>
      (found.outcome === "unrefuted" ? cell(found.reached) : undefined) ?? NONE;
  const columns: readonly (readonly [name: string, cell: (found: Found) => string])[] = [
    ["statement", ({ id }) => id],
    ["expected", ({ expected }) => expected],
    ["outcome", ({ outcome }) => outcome],
    ["proof", ({ proof }) => (proof === null ? NONE : "Coq")],
    ["cases", ({ cases }) => String(cases)],
    ["ties", ({ ties }) => String(ties)],
    ["undecided", ({ undecided, ties }) => String(undecided - ties)],
    ["n ≤", reached(({ n }) => String(n))],
    ["m ≤", reached(({ m }) => String(m))],
    ["ε ≥", reached(epsilonReached)],
    ["worst lhs/rhs", (found) => ratioText(found) ?? NONE],
    ["float64 wrong", wrongIn("float64")],
    ["decimal wrong", wrongIn("decimal")],
  ];
  const shown = columns.filter(
    ([name, cell]) => name === "cases" || members.some((found) => ![NONE, "0"].includes(cell(found))),
  );
  const header = shown.map(([name]) => name);
  return {
    header,
    rows: members.map((found) => shown.map(([, cell]) => cell(found))),
    textColumns: header.indexOf("cases"),
  };
}

function counterexampleText({ claim, worked, command }: ShownCounterexample): string {
  const lines = [printable(claim.statement), ...caseLines(worked), `Replay: ${printable(command)}`];
  return [`Counterexample to ${claim.id}`, ...lines.map((line) => `  ${line}`)].join("\n");
}

export function verifyText(
  result: VerifyResult,
  counterexamples: readonly ShownCounterexample[],
  folder: string,
  claims: readonly Claim[],
): string {
  const groups = groupsOf(result, claims);
  const sendable = counterexamples.some(({ standalone }) => standalone)
    ? ", with a script and a paragraph to send in standalone/"
    : "";
  return [
    conclusion(result, groups).join("\n"),
    ...counterexamples.map(counterexampleText),
    ...groups.map(({ title, members }) => `${title}\n${textTable(summaryTable(result, members))}`),
    [...remarks(result, groups), `Seed ${result.seed}. Reports are in ${printable(folder)}${sendable}.`].join("\n"),
  ].join("\n\n");
}
