import type { CaseJson } from "../../formats/cases/case-json.js";

// A class is named by a whole number: for ε, conditioning and distance, the exponent of the nearest power of ten on
// the axis; for dimension, n itself. Every figure is sampled.

/** The classes of ε, from 1e-1 down to 1e-16. They are the columns of every grid. */
export const EPSILONS: readonly number[] = Array.from({ length: 16 }, (_, k) => -1 - k);

/** The decimal precisions that are compared with float64. */
export const PRECISIONS: readonly number[] = [34, 50, 70];

/** The condition number of ∇²F(ω); ‖ω‖_ω, the distance from the origin in the polytope's own widths; and n. */
export const POLYTOPE_AXES = ["conditioning", "distance", "dimension"] as const;
export type PolytopeAxis = (typeof POLYTOPE_AXES)[number];
export const AXES = ["epsilon", ...POLYTOPE_AXES] as const;
export type Axis = (typeof AXES)[number];

/** Correct digits over a sample, to a tenth. A breakdown counts as 0. */
export interface Digits {
  readonly median: number;
  readonly worst: number;
}

/** The correct digits of one quantity. Null where nothing was measured. */
export interface Accuracy {
  readonly samples: number;
  /** Float64 against the truth of the exact case: both kinds of error together. */
  readonly float64: Digits | null;
  /** The truth of the case with its inputs rounded to doubles, against the truth of the exact case. */
  readonly inputs: Digits | null;
  /** Float64 against the truth of that rounded case. */
  readonly arithmetic: Digits | null;
  /** One for each of `precisions`. */
  readonly decimal: readonly (Digits | null)[];
}

/** ω, x* and yⁿ have the digits −log₁₀ ‖error‖_ω; f has those of its relative error. */
export const POINT_QUANTITIES = ["center", "newtonPoint", "cyclePoint"] as const;
export const QUANTITIES = [...POINT_QUANTITIES, "f"] as const;
export type Quantity = (typeof QUANTITIES)[number];
export type PointQuantity = (typeof POINT_QUANTITIES)[number];

export interface AccuracyRow extends Readonly<Record<Quantity, Accuracy>> {
  readonly class: number;
}

/** Float64's verdicts for a heat map. Row i is `classes[axis][i]`, and column j is `classes.epsilon[j]`. */
export interface Grid {
  /** May be 0. */
  readonly cases: readonly (readonly number[])[];
  /** Cases on which float64 did not give the certified verdict, whether it erred or broke down. */
  readonly wrong: readonly (readonly number[])[];
}

export interface PooledGrid extends Grid {
  /**
   * 16 if float64 was always right in the cell; or else the least of `precisions` from which on every verdict was.
   * Null if none sufficed, and 0 if no case of the cell ran in decimal.
   */
  readonly digitsNeeded: readonly (readonly (number | null)[])[];
}

/** Why float64 gave no verdict, by the first thing that went wrong. */
export interface Breakdowns {
  readonly leftPolytope: number;
  readonly failedFactorization: number;
  readonly notANumber: number;
}

/** Both sides of the part on which float64 raises a false alarm, as doubles. */
export interface AlarmSides {
  readonly epsilon: number | null;
  readonly lhs: number;
  readonly rhs: number;
}

export interface AlarmDetails {
  /** The case file, relative to the report's folder. */
  readonly file: string;
  readonly part: string;
  readonly float64: AlarmSides;
  /** Null if that part's hypothesis is not met in truth. */
  readonly certified: AlarmSides | null;
}

/** The operation of a formula that loses most digits in float64. Each figure is the most in any case, or the mean. */
export interface Cancellation {
  /** As it was typed. */
  readonly expression: string;
  readonly digitsLost: number;
  readonly meanDigitsLost: number;
  /** A stabler form of that operation, or else of the next worst that has one. */
  readonly suggestion: {
    readonly replaces: string;
    readonly expression: string;
    readonly digitsGained: number;
    readonly meanDigitsGained: number;
  } | null;
}

export interface ClaimAudit {
  readonly id: string;
  readonly statement: string;
  /** Cases that were certified to hold or to fail. */
  readonly cases: number;
  /** Of those, the ones that fail. Only they can be false passes. */
  readonly failures: number;
  readonly notApplicable: number;
  readonly undecided: number;
  /** Float64 fails a case that holds. */
  readonly falseAlarms: number;
  /** Float64 passes a case that fails. */
  readonly falsePasses: number;
  /** Float64 finds the hypothesis unmet, although it is met. */
  readonly falseSkips: number;
  readonly breakdowns: Breakdowns;
  /** The cases that also ran in decimal, and how many of their verdicts were wrong at each of `precisions`. */
  readonly decimal: { readonly cases: number; readonly wrong: readonly number[] };
  /** For each class of an axis, the largest class of ε with a wrong verdict; null if there was none. */
  readonly frontier: Readonly<Record<PolytopeAxis, readonly (number | null)[]>>;
  /** Over conditioning and ε. Null if the claim measures no ε. */
  readonly grid: Grid | null;
  /** Over all parts of the claim. */
  readonly lhs: Accuracy;
  readonly rhs: Accuracy;
  /** Null for a claim in JavaScript, or if nothing was measured. */
  readonly cancellation: Cancellation | null;
  /** Shrunk. `check --arithmetic float64` fails it, and `check` proves that it holds. */
  readonly smallestFalseAlarm: CaseJson | null;
  readonly alarm: AlarmDetails | null;
}

/** Two ways to compute one thing in float64. In every pair the first is ours. */
export interface Comparison {
  readonly options: readonly [string, string];
  /** What the digits are digits of, such as "the Newton point". They count the error of the arithmetic only. */
  readonly quantity: string;
  readonly axis: Axis;
  readonly rows: readonly { readonly class: number; readonly digits: readonly [Digits, Digits] }[];
  readonly samples: number;
  /** Samples on which each option was ahead by half a digit or more. */
  readonly wins: readonly [number, number];
  readonly breakdowns: readonly [number, number];
  /** The option that won more often than chance explains; null for a draw. */
  readonly better: string | null;
}

export interface AuditResult {
  readonly formatVersion: 1;
  /** Whether a signal cut the audit short. `runs` counts only those that were made. */
  readonly interrupted?: boolean;
  readonly seed: number;
  /** Cases drawn for each claim. */
  readonly runs: number;
  /** Of the runs, those on which digits were measured and decimals ran. */
  readonly measuredRuns: number;
  /** The name of the user's polytope, if the audit kept to one. Each axis then has one class. */
  readonly polytope: string | null;
  readonly precisions: readonly number[];
  /** The classes that were met. Each axis is swept with conditioning and distance otherwise in their lowest class. */
  readonly classes: Readonly<Record<Axis, readonly number[]>>;
  readonly claims: readonly ClaimAudit[];
  /** All claims that measure an ε, together. */
  readonly reliability: Readonly<Record<PolytopeAxis, PooledGrid>>;
  /** Over all measured runs. */
  readonly accuracy: Readonly<Record<Quantity, Accuracy>>;
  /** The same points, with the digits −log₁₀(‖error‖_∞ / max(1, ‖point‖_∞)). */
  readonly coordinateAccuracy: Readonly<Record<PointQuantity, Accuracy>>;
  /** A row for each class that has a measured run. */
  readonly sweeps: Readonly<Record<Axis, readonly AccuracyRow[]>>;
  readonly comparisons: readonly Comparison[];
  /** Plain sentences, computed from all of the above. */
  readonly findings: readonly string[];
}

/** What a class stands for: "1e-9", "1", "1e12", or a dimension. */
export function classLabel(axis: Axis, value: number): string {
  if (axis === "dimension") return String(value);
  return value === 0 ? "1" : `1e${value}`;
}
