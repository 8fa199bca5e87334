import { toSignificant } from "../../../arithmetic/rational/format-rational.js";
import { Rational } from "../../../arithmetic/rational/rational.js";
import type { Table } from "../../../render/table.js";
import type { ClaimSummary, Counts, VerifyResult } from "../../../search/result.js";
import { countOf } from "../../../search/tally.js";

/** Rounded down, so that it stays a lower bound and a tight bound never shows as 1. */
export function ratioText(ratio: number | null): string {
  if (ratio === null) return "–";
  const text = toSignificant(Rational.fromDouble(ratio), 4, "down");
  return ratio < 1e4 ? text : Number(text).toExponential();
}

export function summaryTable({ claims, arithmetics }: VerifyResult): Table {
  const bare = (["float64", "decimal"] as const).filter((name) => arithmetics.includes(name));
  return {
    header: [
      "statement",
      "expected",
      "outcome",
      "cases",
      "undecided",
      "worst lhs/rhs",
      ...bare.map((name) => `${name} artefacts`),
    ],
    rows: claims.map((claim) => [
      claim.id,
      claim.expected,
      claim.outcome,
      String(claim.cases),
      String(claim.undecided),
      ratioText(claim.maxRatio),
      ...bare.map((name) => String(claim.artefacts[name])),
    ]),
    textColumns: 3,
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
