import { join } from "node:path";
import type { Table } from "../../../render/table.js";
import type { ClaimSources } from "../../../shell/flags.js";
import { checkCommand } from "../../../shell/replay.js";
import { printable } from "../../../text.js";
import {
  classLabel,
  POLYTOPE_AXES,
  POINT_QUANTITIES,
  QUANTITIES,
  type Accuracy,
  type AlarmDetails,
  type AlarmSides,
  type AuditResult,
  type Axis,
  type ClaimAudit,
  type Comparison,
  type Digits,
  type PolytopeAxis,
  type Quantity,
} from "../result.js";

/** The two commands that show a false alarm: float64 fails the case, and the certificate proves that it holds. */
export function alarmCommands(
  { alarm, smallestFalseAlarm: stored }: ClaimAudit,
  sources: ClaimSources,
  folder = ".",
): string[] {
  if (!alarm || !stored) return [];
  return [["--arithmetic", "float64"], []].map((flags) =>
    printable(checkCommand(join(folder, alarm.file), stored, sources, ...flags)),
  );
}

export const AXIS_NAMES: Readonly<Record<Axis, string>> = {
  epsilon: "ε",
  conditioning: "condition number",
  distance: "distance from the origin",
  dimension: "dimension",
};

const QUANTITY_NAMES: Readonly<Record<Quantity, string>> = {
  center: "centre",
  newtonPoint: "Newton point",
  cyclePoint: "yⁿ",
  f: "f",
};

const NONE = "–";

export function digitsCell(digits: Digits | null | undefined): string {
  return digits ? `${digits.median.toFixed(1)} (${digits.worst.toFixed(1)})` : NONE;
}

function accuracyHeader({ precisions }: AuditResult): string[] {
  return ["float64", "inputs", "arithmetic", ...precisions.map((digits) => `${digits} digits`)];
}

function accuracyCells({ float64, inputs, arithmetic, decimal }: Accuracy): string[] {
  return [float64, inputs, arithmetic, ...decimal].map(digitsCell);
}

/** Float64's wrong verdicts by kind. */
export function verdictTable({ claims }: AuditResult): Table {
  return {
    header: ["claim", "cases", "false alarms", "false passes", "false skips", "outside P", "singular", "other"],
    rows: claims.map(({ id, cases, falseAlarms, falsePasses, falseSkips, breakdowns }) => {
      const { leftPolytope, failedFactorization, notANumber } = breakdowns;
      const counts = [cases, falseAlarms, falsePasses, falseSkips, leftPolytope, failedFactorization, notANumber];
      return [id, ...counts.map(String)];
    }),
  };
}

/** The largest ε with a wrong verdict, for each claim that measures one and each class of the axis. */
export function frontierTable({ claims, classes }: AuditResult, axis: PolytopeAxis): Table {
  return {
    header: [
      "claim",
      ...classes[axis].map((value) => (axis === "dimension" ? `n = ${value}` : classLabel(axis, value))),
    ],
    rows: claims
      .filter(({ grid }) => grid)
      .map(({ id, frontier }) => [
        id,
        ...frontier[axis].map((epsilon) => (epsilon === null ? NONE : classLabel("epsilon", epsilon))),
      ]),
  };
}

/** On one polytope each axis has one class, and one table says it all. */
export function sweptAxes({ polytope }: AuditResult): readonly PolytopeAxis[] {
  return polytope === null ? POLYTOPE_AXES : POLYTOPE_AXES.slice(0, 1);
}

/** Wrong verdicts at each decimal precision. */
export function decimalTable({ claims, precisions }: AuditResult): Table {
  return {
    header: ["claim", "cases", ...precisions.map((digits) => `${digits} digits`)],
    rows: claims.map(({ id, decimal }) => [id, ...[decimal.cases, ...decimal.wrong].map(String)]),
  };
}

/** The method's correct digits over all measured runs. */
export function accuracyTable(result: AuditResult): Table {
  return {
    header: ["quantity", ...accuracyHeader(result)],
    rows: [
      ...QUANTITIES.map((quantity) => [QUANTITY_NAMES[quantity], ...accuracyCells(result.accuracy[quantity])]),
      ...POINT_QUANTITIES.map((quantity) => [
        `${QUANTITY_NAMES[quantity]}, coordinates`,
        ...accuracyCells(result.coordinateAccuracy[quantity]),
      ]),
    ],
  };
}

/** The method's correct digits along one axis. */
export function sweepTable(result: AuditResult, axis: Axis): Table {
  return {
    header: ["quantity", AXIS_NAMES[axis], ...accuracyHeader(result)],
    rows: QUANTITIES.flatMap((quantity) =>
      result.sweeps[axis].map((row) => [
        QUANTITY_NAMES[quantity],
        classLabel(axis, row.class),
        ...accuracyCells(row[quantity]),
      ]),
    ),
  };
}

/** The correct digits of both sides of each claim. */
export function sidesTable(result: AuditResult): Table {
  return {
    header: ["claim", "side", ...accuracyHeader(result)],
    rows: result.claims.flatMap((claim) =>
      (["lhs", "rhs"] as const).map((side) => [claim.id, side, ...accuracyCells(claim[side])]),
    ),
    textColumns: 2,
  };
}

export function comparisonTable({ axis, options, rows }: Comparison): Table {
  return {
    header: [AXIS_NAMES[axis], ...options],
    rows: rows.map((row) => [classLabel(axis, row.class), ...row.digits.map(digitsCell)]),
  };
}

/** Six, or more if the sides agree that far. Seventeen tell any two doubles apart. */
function digitsToTellApart({ lhs, rhs }: AlarmSides): number {
  return [6, 9, 12, 15].find((digits) => lhs.toPrecision(digits) !== rhs.toPrecision(digits)) ?? 17;
}

/** A false alarm's values, as float64 has them and as they are. */
export function alarmTable({ float64, certified }: AlarmDetails): Table {
  const digits = Math.max(digitsToTellApart(float64), certified ? digitsToTellApart(certified) : 0);
  const spell = (x: number | null | undefined): string =>
    typeof x === "number" ? String(Number(x.toPrecision(digits))) : NONE;
  return {
    header: ["arithmetic", "ε", "lhs", "rhs"],
    rows: Object.entries({ float64, certified }).map(([name, sides]) => [
      name,
      ...[sides?.epsilon, sides?.lhs, sides?.rhs].map(spell),
    ]),
  };
}
