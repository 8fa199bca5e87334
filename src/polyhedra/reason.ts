import { toExactText } from "../arithmetic/rational/format-rational.js";
import { diagnose, type Unbounded } from "./diagnosis/diagnose.js";
import type { Empty, Multiplier } from "./diagnosis/farkas.js";
import type { Sense, Polyhedron } from "./polyhedron.js";

/** One of the user's rows. `index` counts from 0, among the inequalities or among the equalities. */
export interface NamedRow {
  readonly index: number;
  readonly name: string;
}

export interface WeightedRow extends NamedRow {
  readonly multiplier: string;
}

interface Reason {
  readonly variables: readonly string[];
  /** The other `--sense`, when it would make the set a polytope. */
  readonly suggestedSense?: Sense;
}

/** The rows, each written as aᵀx ≥ b or aᵀx = b and multiplied, add up to 0 ≥ gap. */
export interface EmptyReason extends Reason {
  readonly status: "empty";
  readonly certificate: {
    readonly rows: readonly WeightedRow[];
    readonly equalities: readonly WeightedRow[];
    readonly gap: string;
  };
}

export interface UnboundedReason extends Reason {
  readonly status: "unbounded";
  readonly dimension: number;
  readonly tightRows: readonly NamedRow[];
  readonly certificate: {
    readonly kind: "ray" | "line";
    readonly point: readonly string[];
    readonly direction: readonly string[];
  };
}

export function namedRows({ rowNames }: Polyhedron, indices: readonly number[]): NamedRow[] {
  return indices.map((index) => ({ index, name: rowNames[index] }));
}

function weighted(multipliers: readonly Multiplier[], names: readonly string[]): WeightedRow[] {
  return multipliers.map(({ index, multiplier }) => ({
    index,
    name: names[index],
    multiplier: toExactText(multiplier),
  }));
}

function otherSenseHelps(polyhedron: Polyhedron): boolean {
  const unstated = new Set(polyhedron.rowsWithoutRelation);
  if (unstated.size === 0) return false;
  const A = polyhedron.A.map((row, i) => (unstated.has(i) ? row.map((entry) => entry.neg()) : row));
  const b = polyhedron.b.map((entry, i) => (unstated.has(i) ? entry.neg() : entry));
  return diagnose({ ...polyhedron, A, b }).status === "ok";
}

export function unboundedReason(polyhedron: Polyhedron, unbounded: Unbounded): UnboundedReason {
  const { dimension, tightRows, line, point, direction } = unbounded;
  return {
    status: "unbounded",
    dimension,
    certificate: { kind: line ? "line" : "ray", point: point.map(toExactText), direction: direction.map(toExactText) },
    tightRows: namedRows(polyhedron, tightRows),
    variables: polyhedron.variables,
  };
}

/** Why the set, read with this sense, has no centre: plain data with the user's names and exact numbers. */
export function reasonFor(
  polyhedron: Polyhedron,
  diagnosis: Empty | Unbounded,
  sense: Sense,
): EmptyReason | UnboundedReason {
  const { variables, rowNames, equalityNames } = polyhedron;
  const other: Sense = sense === "ge" ? "le" : "ge";
  const shared = { variables, ...(otherSenseHelps(polyhedron) && { suggestedSense: other }) };
  if (diagnosis.status === "empty") {
    const rows = weighted(diagnosis.rows, rowNames);
    const equalities = weighted(diagnosis.equalities, equalityNames);
    return { status: "empty", certificate: { rows, equalities, gap: toExactText(diagnosis.gap) }, ...shared };
  }
  return { ...unboundedReason(polyhedron, diagnosis), ...shared };
}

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
