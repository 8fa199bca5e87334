import Papa from "papaparse";
import { printable } from "../../../text.js";
import { tabulate } from "../collections.js";
import {
  classLabel,
  AXES,
  POLYTOPE_AXES,
  QUANTITIES,
  type Accuracy,
  type AuditResult,
  type Axis,
  type ClaimAudit,
  type Digits,
} from "../result.js";

/** One figure. The other columns say what it is a figure of, and are empty where they do not apply. */
interface Row {
  readonly table: string;
  readonly subject: string;
  readonly axis?: Axis;
  readonly class?: string;
  readonly epsilon?: string;
  readonly measure: string;
  readonly value: number | string;
}
type Place = Omit<Row, "measure" | "value">;

const COLUMNS = ["table", "subject", "axis", "class", "epsilon", "measure", "value"] as const;
const COUNTS = ["cases", "failures", "notApplicable", "undecided", "falseAlarms", "falsePasses", "falseSkips"] as const;

/** A spreadsheet runs a cell that starts with one of these, even after spaces or in their full-width forms. */
const FORMULA = /^\s*[=+\-@＝＋－＠]/u;
/** Where lists are separated by semicolons, a spreadsheet starts a new cell after each, whatever the quotes. */
const FORMULA_AFTER_SEMICOLON = /;(?=[\s"]*[=+\-@＝＋－＠])/gu;

export function valueRows(place: Place, values: Readonly<Record<string, number | string | null>>): Row[] {
  return Object.entries(values).flatMap(([measure, value]) => (value === null ? [] : { ...place, measure, value }));
}

function at(axis: Axis, value: number): Pick<Row, "axis" | "class"> {
  return { axis, class: classLabel(axis, value) };
}

export function digitRows(place: Place, name: string, digits: Digits | null): Row[] {
  return digits ? valueRows(place, { [`${name} median`]: digits.median, [`${name} worst`]: digits.worst }) : [];
}

function accuracyRows({ precisions }: AuditResult, place: Place, accuracy: Accuracy): Row[] {
  return [
    ...valueRows(place, { samples: accuracy.samples }),
    ...(["float64", "inputs", "arithmetic"] as const).flatMap((name) => digitRows(place, name, accuracy[name])),
    ...accuracy.decimal.flatMap((digits, k) => digitRows(place, `decimal-${precisions[k]}`, digits)),
  ];
}

function claimRows(result: AuditResult, claim: ClaimAudit): Row[] {
  const { id: subject, statement, cancellation } = claim;
  const counts = { ...tabulate(COUNTS, (name) => claim[name]), ...claim.breakdowns };
  const inDecimal = Object.fromEntries(result.precisions.map((p, k) => [`decimal-${p} wrong`, claim.decimal.wrong[k]]));
  return [
    ...valueRows(
      { table: "verdicts", subject },
      { statement, ...counts, decimalCases: claim.decimal.cases, ...inDecimal },
    ),
    ...POLYTOPE_AXES.flatMap((axis) =>
      claim.frontier[axis].flatMap((epsilon, i) =>
        valueRows(
          { table: "frontier", subject, ...at(axis, result.classes[axis][i]) },
          { largestWrongEpsilon: epsilon === null ? null : classLabel("epsilon", epsilon) },
        ),
      ),
    ),
    ...(cancellation ? valueRows({ table: "cancellation", subject }, { ...cancellation, suggestion: null }) : []),
    ...valueRows({ table: "suggestion", subject }, { ...cancellation?.suggestion }),
    ...accuracyRows(result, { table: "lhs digits", subject }, claim.lhs),
    ...accuracyRows(result, { table: "rhs digits", subject }, claim.rhs),
  ];
}

function methodRows(result: AuditResult): Row[] {
  const overall = (table: string, accuracies: Readonly<Record<string, Accuracy>>): Row[] =>
    Object.entries(accuracies).flatMap(([subject, accuracy]) => accuracyRows(result, { table, subject }, accuracy));
  const swept = AXES.flatMap((axis) =>
    result.sweeps[axis].flatMap((row) =>
      QUANTITIES.flatMap((subject) =>
        accuracyRows(result, { table: "sweep", subject, ...at(axis, row.class) }, row[subject]),
      ),
    ),
  );
  return [...overall("digits", result.accuracy), ...overall("coordinate digits", result.coordinateAccuracy), ...swept];
}

function reliabilityRows({ classes, reliability }: AuditResult): Row[] {
  return POLYTOPE_AXES.flatMap((axis) => {
    const { cases, wrong, digitsNeeded } = reliability[axis];
    return classes[axis].flatMap((value, i) =>
      classes.epsilon.flatMap((epsilon, j) => {
        if (cases[i][j] === 0) return [];
        const place = { table: "reliability", subject: "all claims", ...at(axis, value) };
        const needed = digitsNeeded[i][j];
        return valueRows(
          { ...place, epsilon: classLabel("epsilon", epsilon) },
          { cases: cases[i][j], wrong: wrong[i][j], digitsNeeded: needed === 0 ? null : (needed ?? "more") },
        );
      }),
    );
  });
}

function comparisonRows({ comparisons }: AuditResult): Row[] {
  return comparisons.flatMap(({ options, quantity, axis, rows, samples, wins, breakdowns }) =>
    options.flatMap((option, k) => {
      const place = { table: "comparison", subject: `${quantity} by ${option}` };
      return [
        ...valueRows(place, { samples, wins: wins[k], breakdowns: breakdowns[k] }),
        ...rows.flatMap((row) => digitRows({ ...place, ...at(axis, row.class) }, "arithmetic", row.digits[k])),
      ];
    }),
  );
}

function cell(value: number | string | undefined): number | string | undefined {
  return typeof value === "string" ? printable(value).replace(FORMULA_AFTER_SEMICOLON, ";'") : value;
}

/** No cell is a formula. */
export function csvOf(rows: readonly Row[]): string {
  const data = rows.map((row) => COLUMNS.map((column) => cell(row[column])));
  return `${Papa.unparse({ fields: [...COLUMNS], data }, { escapeFormulae: FORMULA, newline: "\n" })}\n`;
}

/** The audit with one figure a row, ready for a pivot table. */
export function auditCsv(result: AuditResult): string {
  const { seed, runs, measuredRuns, polytope } = result;
  return csvOf([
    ...valueRows({ table: "settings", subject: "audit" }, { seed, runs, measuredRuns, polytope }),
    ...result.claims.flatMap((claim) => claimRows(result, claim)),
    ...methodRows(result),
    ...reliabilityRows(result),
    ...comparisonRows(result),
  ]);
}
