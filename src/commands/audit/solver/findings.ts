import { counted } from "../../../text.js";
import { sum } from "../collections.js";
import { classLabel } from "../result.js";
import { SWEEPS, type SolverAudit, type SolverAxis } from "./measure.js";

/** The median digits of the solver and of our float64 in one class. */
interface Medians {
  readonly axis: SolverAxis;
  readonly class: number;
  readonly solver: number;
  readonly ours: number;
}

/** Two correct programs differ by about a digit, so a solver is behind only if its median is this much lower. */
const BEHIND = 2;
/** With fewer digits, an answer is hardly better than its start at ε = 0.1. */
const NEXT_TO_NONE = 2;

function mediansOf({ digits, float64 }: SolverAudit): Medians[] {
  return digits.map((row, k) => ({ axis: row.axis, class: row.class, solver: row.median, ours: float64[k].median }));
}

/** NaN if the class was not sampled, so that no test of a cause passes without its evidence. */
function digitsAt(rows: readonly Medians[], axis: SolverAxis, name: number): number {
  return rows.find((row) => row.axis === axis && row.class === name)?.solver ?? NaN;
}

function isEasy(row: Medians): boolean {
  return row.axis === "epsilon" || row.class === 0;
}

function where({ axis, class: name }: Pick<Medians, "axis" | "class">): string {
  const quantity = { conditioning: "a condition number of", distance: "a distance from the origin of", epsilon: "ε =" };
  return `${quantity[axis]} ${classLabel(axis, name)}`;
}

function score({ solver, ours }: Medians): string {
  return `${solver.toFixed(1)} correct digits against ${ours.toFixed(1)}`;
}

// Each lag is the end of a sentence that starts "The solver falls behind".

/**
 * A relative error in each coordinate costs a digit for each decade of distance, and half a digit for each decade of
 * the condition number, from the very start. Under a stopping rule, the curves stay flat until float64's own fall to them.
 */
function lagByRounding(rows: readonly Medians[]): string[] {
  const easy = rows.find(({ axis, class: name }) => axis === "conditioning" && name === 0);
  if (!easy || easy.solver > easy.ours - BEHIND) return [];
  const falls = (axis: SolverAxis, name: number): boolean => digitsAt(rows, axis, name) <= digitsAt(rows, axis, 0) - 2;
  if (!falls("distance", 3) || !falls("conditioning", 8)) return [];
  // Single precision has 24 bits, or 7.2 digits.
  const cause =
    easy.solver >= 6 && easy.solver <= 8.5 ? "single precision" : "numbers that are rounded or printed short";
  return [
    `everywhere, with ${score(easy)} on the easiest problems; it loses more as ` +
      `soon as they are thin or distant, which suggests ${cause}.`,
  ];
}

/** Forming the Hessian leaves 16 − log₁₀ κ digits: eight at 1e8, and none at 1e16. The next class allows for luck. */
function conditioningCause(rows: readonly Medians[], floor: number): string {
  const lost = rows.find(
    ({ axis, solver, ours }) => axis === "conditioning" && solver < NEXT_TO_NONE && solver <= ours - BEHIND,
  );
  if (!lost) return "";
  const isTelling = [16, 20].includes(lost.class) && digitsAt(rows, "conditioning", 8) >= Math.min(floor, 8) - 1.5;
  return isTelling
    ? "; a breakdown near 1e16 suggests that it solves the normal equations, as by Cholesky"
    : `; it breaks down at ${where(lost)}`;
}

/** Where the solver first does worse than both our float64 and its own `floor` on easy problems. */
function lagAlong(rows: readonly Medians[], axis: "conditioning" | "distance", floor: number): string[] {
  const first = rows.find((row) => row.axis === axis && row.solver <= Math.min(row.ours, floor) - BEHIND);
  if (!first) return [];
  const cause = axis === "conditioning" ? conditioningCause(rows, floor) : "";
  return [`from ${where(first)}, with ${score(first)}${cause}.`];
}

function easyCause({ operation }: SolverAudit, rows: readonly Medians[], worst: Medians): string {
  if (worst.solver < NEXT_TO_NONE - 0.5)
    return "a wrong answer or a breakdown, which conform can shrink to a small case";
  if (operation === "center") return "a stopping rule that ends it early";
  const gain = digitsAt(rows, "epsilon", SWEEPS.epsilon[3]) - digitsAt(rows, "epsilon", SWEEPS.epsilon[0]);
  if (gain >= 2 && operation !== "cycle") return "inexact steps, since its error shrinks with ε";
  return operation === "newton-step"
    ? "an inexact solve"
    : "line searches that stop early, or that compare values of F";
}

function lagWhenEasy(audit: SolverAudit, rows: readonly Medians[], isOwn: boolean): string[] {
  const lag = ({ solver, ours }: Medians): number => ours - solver;
  const worst = rows.filter(isEasy).reduce((most, row) => (lag(row) > lag(most) ? row : most), rows[0]);
  if (!isEasy(worst) || lag(worst) < BEHIND) return [];
  const place = isOwn ? "on this polytope" : "even on well-conditioned polytopes near the origin";
  const start = where(worst.axis === "epsilon" ? worst : { axis: "epsilon", class: SWEEPS.epsilon[0] });
  return [`${place}, with ${score(worst)} at ${start}, which suggests ` + `${easyCause(audit, rows, worst)}.`];
}

function breakdownFinding({ counts, firstBreakdown }: SolverAudit): string[] {
  if (!firstBreakdown) return [];
  const total = (name: "cases" | "breakdowns" | "skipped"): number => sum(counts.map((row) => row[name]));
  const skipped = total("skipped");
  const left = skipped > 0 ? ` Classes in which it kept timing out were spared ${counted(skipped, "more case")}.` : "";
  return [
    `It broke down on ${total("breakdowns")} of ${counted(total("cases"), "case")}, which count as 0 digits.${left}`,
  ];
}

/** Plain sentences. The first says where the solver falls behind, and why that may be. */
export function solverFindings(audit: SolverAudit, isOwn: boolean): string[] {
  const rows = mediansOf(audit);
  const floor = Math.min(...rows.filter(isEasy).map(({ solver }) => solver));
  const rounding = lagByRounding(rows);
  const lags =
    rounding.length > 0
      ? rounding
      : [
          ...lagAlong(rows, "conditioning", floor),
          ...lagAlong(rows, "distance", floor),
          ...lagWhenEasy(audit, rows, isOwn),
        ];
  const level = `The solver keeps up with our float64: in no class is its median ${BEHIND} digits lower.`;
  const sentences = lags.map(
    (lag, k) => `${k === 0 ? "The solver falls behind our float64" : "It also falls behind"} ${lag}`,
  );
  return [...(lags.length > 0 ? sentences : [level]), ...breakdownFinding(audit)];
}
