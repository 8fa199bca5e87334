import { toSignificant } from "../../../arithmetic/rational/format-rational.js";
import { Rational } from "../../../arithmetic/rational/rational.js";
import type { Table } from "../../../render/table.js";
import type { ClaimSummary, Counts, VerifyResult } from "../result.js";
import { countOf } from "../tally.js";
import { countsRounding, type Found } from "./findings.js";

const NONE = "–";

/** Rounded down, so that it stays a lower bound and a tight bound never shows as 1. */
export function ratioText(ratio: number | null): string {
  if (ratio === null) return NONE;
  const text = toSignificant(Rational.fromDouble(ratio), 4, "down");
  return ratio < 1e4 ? text : Number(text).toExponential();
}

/** What the columns of `summaryTable` mean. */
export const COLUMNS =
  "Every case counted was proved to hold or to fail. The worst lhs/rhs is a proved lower bound, and above 1 a bound is " +
  "broken. A proof is a theorem that Coq has checked for every polytope.";

/** A column that would be empty, or all zeros, is left out. */
export function summaryTable(result: VerifyResult, members: readonly Found[]): Table {
  const wrongIn =
    (name: "float64" | "decimal") =>
    (found: Found): string => {
      const wrong = countsRounding(result, found) ? found.artefacts[name] : undefined;
      return wrong === undefined ? NONE : String(wrong);
    };
  const columns: readonly (readonly [name: string, cell: (found: Found) => string])[] = [
    ["statement", ({ id }) => id],
    ["expected", ({ expected }) => expected],
    ["outcome", ({ outcome }) => outcome],
    ["proof", ({ proof }) => (proof === null ? NONE : "Coq")],
    ["cases", ({ cases }) => String(cases)],
    ["undecided", ({ undecided }) => String(undecided)],
    ["worst lhs/rhs", ({ maxRatio }) => ratioText(maxRatio)],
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

/** One row for each claim that has the table, and one column for each class. */
export function countsTable(claims: readonly ClaimSummary[], countsOf: (claim: ClaimSummary) => Counts): Table {
  const having = claims.filter((claim) => Object.keys(countsOf(claim)).length > 0);
  const classes = [...new Set(having.flatMap((claim) => Object.keys(countsOf(claim))))].sort(
    (a, b) => Number(a) - Number(b) || 0,
  );
  return {
    header: ["statement", ...classes],
    rows: having.map((claim) => [claim.id, ...classes.map((name) => String(countOf(countsOf(claim), name)))]),
  };
}
