import type { EmptyReason, NamedRow, UnboundedReason } from "../campaigns/center-reason.js";

/** Past this width a cell overflows its column, so that one long number does not pad every line. */
const WIDEST_COLUMN = 40;

/** Indented lines with the cells aligned. */
export function columns(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0].map((_, j) =>
    Math.min(
      rows.reduce((most, row) => Math.max(most, row[j].length), 0),
      WIDEST_COLUMN,
    ),
  );
  return rows.map((row) => `  ${row.map((cell, j) => cell.padEnd(widths[j])).join("  ")}`.trimEnd());
}

export function tightRowLines(tightRows: readonly NamedRow[]): string[] {
  return tightRows.length === 0 ? [] : [`Always tight: ${tightRows.map(({ name }) => name).join(", ")}.`];
}

function emptyLines({ certificate: { rows, equalities, gap } }: EmptyReason): string[] {
  return [
    `Written as aᵀx ≥ b${equalities.length > 0 ? " or aᵀx = b" : ""} and multiplied, these rows add up to 0 ≥ ${gap}:`,
    ...columns([
      ["row", "multiplier"],
      ...rows.map(({ name, multiplier }) => [name, multiplier]),
      ...equalities.map(({ name, multiplier }) => [`${name} (=)`, multiplier]),
    ]),
  ];
}

function unboundedLines({ certificate: { kind, point, direction }, variables, tightRows }: UnboundedReason): string[] {
  return [
    `It contains the ${kind} point + t·direction, for every t${kind === "ray" ? " ≥ 0" : ""}:`,
    ...columns([["variable", "point", "direction"], ...variables.map((name, j) => [name, point[j], direction[j]])]),
    ...tightRowLines(tightRows),
  ];
}

/** The proof that a set is empty or unbounded, as terminal text. */
export function reasonText(reason: EmptyReason | UnboundedReason): string {
  const lines = reason.status === "empty" ? emptyLines(reason) : unboundedLines(reason);
  const sense = reason.suggestedSense;
  if (sense)
    lines.push(`Read as Ax ${sense === "le" ? "≤" : "≥"} b, the rows describe a polytope: try --sense ${sense}.`);
  return lines.join("\n");
}
