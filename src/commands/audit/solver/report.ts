import { bullets, figure, listing, section, table, type Report } from "../../../render/outline.js";
import { figureOf, type Figure } from "../../../render/plots/figure.js";
import { COLOR } from "../../../render/plots/palette.js";
import { textTable, type Table } from "../../../render/table.js";
import { TASKS } from "../../../solver/operations.js";
import { stderrLines } from "../../../solver/program.js";
import { counted, printable } from "../../../text.js";
import { classLabel } from "../result.js";
import { csvOf, digitRows, valueRows } from "../views/csv.js";
import { digitsPlot, LINES_KEY } from "../views/figures.js";
import { AXIS_NAMES, digitsCell } from "../views/tables.js";
import { CURVES, SOLVER_AXES, type Curve, type SolverAudit, type SolverAxis } from "./measure.js";

export interface SolverAuditResult {
  readonly formatVersion: 1;
  /** Whether a signal cut the audit short. */
  readonly interrupted: boolean;
  readonly seed: number;
  /** The cases that were measured. */
  readonly runs: number;
  /** The name of the user's polytope, if the audit kept to one. */
  readonly polytope: string | null;
  readonly solver: SolverAudit;
  readonly findings: readonly string[];
}

const LOOKS: Readonly<Record<Curve, { readonly label: string; readonly color: string }>> = {
  digits: { label: "the solver", color: COLOR.red },
  float64: { label: "our float64", color: COLOR.blue },
  rounded: { label: "truth in doubles", color: COLOR.green },
};

function meaningOfDigits({ operation }: SolverAudit): string {
  const truth = operation === "cycle" ? "ω, since a cycle has no one right answer" : "the true answer";
  return (
    `Correct digits are −log₁₀ of the distance, in ‖·‖_ω, from ${truth}. The “${LOOKS.rounded.label}” is that point ` +
    "rounded to the nearest doubles, which is what an exact solver would get."
  );
}

/** `name` is that of the plot's file. */
export function solverFigure(solver: SolverAudit, name: string): Figure | undefined {
  return figureOf({
    name,
    caption: `${meaningOfDigits(solver)} ${LINES_KEY}`,
    panels: SOLVER_AXES.map((axis) =>
      digitsPlot(
        `Digits against ${AXIS_NAMES[axis]}`,
        axis,
        CURVES.toReversed().map((curve) => ({
          ...LOOKS[curve],
          medianOnly: curve !== "digits",
          rows: solver[curve].filter((row) => row.axis === axis).map((row) => [row.class, row] as const),
        })),
      ),
    ),
  });
}

function sweepTable(solver: SolverAudit, axis: SolverAxis): Table {
  const rows = solver.counts.flatMap((row, k) => {
    const cells = CURVES.map((curve) => digitsCell(solver[curve][k]));
    return row.axis === axis ? [[classLabel(axis, row.class), ...cells, `${row.breakdowns} of ${row.cases}`]] : [];
  });
  return { header: [AXIS_NAMES[axis], ...CURVES.map((curve) => LOOKS[curve].label), "breakdowns"], rows };
}

function tablesCaption(solver: SolverAudit): string {
  return `${meaningOfDigits(solver)} Cells give the median and, in brackets, the worst.`;
}

function breakdownText({ firstBreakdown }: SolverAudit): string {
  if (!firstBreakdown) return "";
  const { message, stderr, problem } = firstBreakdown;
  const lines = [`The solver first broke down on this case, where it ${message}:`, `  ${JSON.stringify(problem)}`];
  return [...lines, ...stderrLines(stderr)].map(printable).join("\n");
}

export function solverReport({ solver, findings, seed, runs, polytope }: SolverAuditResult): Report {
  const breakdown = breakdownText(solver);
  const tables = SOLVER_AXES.map((axis) => section(`By ${AXIS_NAMES[axis]}`, "", table(sweepTable(solver, axis))));
  return {
    title: `How many digits does this solver keep when it must ${TASKS[solver.operation]}?`,
    answer: findings[0],
    blocks: [
      figure(solverFigure(solver, "audit-solver")),
      bullets(findings.slice(1)),
      section("All the figures", tablesCaption(solver), tables, { folded: true }),
      section("The first breakdown", "", breakdown !== "" && listing(breakdown), { folded: true }),
    ],
    footer: `Seed ${seed}, ${counted(runs, "case")} of ${solver.operation} on ${polytope ?? "generated polytopes"}.`,
  };
}

/** For a terminal. */
export function solverText({ solver, findings }: SolverAuditResult): string {
  const tables = SOLVER_AXES.map((axis) => sweepTable(solver, axis)).filter(({ rows }) => rows.length > 0);
  const blocks = [findings.join("\n"), tablesCaption(solver), ...tables.map(textTable), breakdownText(solver)];
  return blocks.filter(Boolean).join("\n\n");
}

export function solverCsv({ solver, seed, runs, polytope }: SolverAuditResult): string {
  const rows = solver.counts.flatMap(({ axis, class: name, ...counts }, k) => {
    const place = { table: "solver", subject: solver.operation, axis, class: classLabel(axis, name) };
    return [...valueRows(place, counts), ...CURVES.flatMap((curve) => digitRows(place, curve, solver[curve][k]))];
  });
  return csvOf([...valueRows({ table: "settings", subject: "audit" }, { seed, runs, polytope }), ...rows]);
}
