import type { Random } from "fast-check";
import { axes, type Vector } from "../../../arithmetic/rational/vectors.js";
import { Float64Barrier } from "../../../barrier/float64-barrier.js";
import type { PreparedPolytope } from "../../../certify/prepared-polytope.js";
import { isValidCase } from "../../../certify/validate.js";
import { drawOnce, seedFrom } from "../../../generators/draws.js";
import { drawInputsAt, drawSweptPolytope } from "../../../generators/sweep.js";
import type { Operation } from "../../../solver/operations.js";
import { exactly, roundPolytope, type Problem } from "../../../solver/problem.js";
import { yieldIfDue, type Failure, type Solver } from "../../../solver/solver.js";
import { classesOf } from "../audit-run.js";
import { LazyMap, tabulate } from "../collections.js";
import { DigitsTally } from "../counters.js";
import {
  computedValues,
  METHOD_FIELDS,
  MethodTruth,
  MOST_FLOAT_DIGITS,
  type MethodInputs,
} from "../measure/correct-digits.js";
import { roundInputs } from "../measure/method.js";
import { EPSILONS, type Digits, type PointQuantity } from "../result.js";

/** The classes of each axis, easiest first. A sweep keeps the other two in their first class. */
export const SWEEPS = { conditioning: [0, 4, 8, 12, 16, 20, 24], distance: [0, 3, 6, 9, 12], epsilon: EPSILONS };
export type SolverAxis = keyof typeof SWEEPS;
export const SOLVER_AXES = Object.keys(SWEEPS) as readonly SolverAxis[];

/** The solver's digits, those of our float64, and those of the true answer once it is rounded to doubles. */
export const CURVES = ["digits", "float64", "rounded"] as const;
export type Curve = (typeof CURVES)[number];

interface ClassOnAxis {
  readonly axis: SolverAxis;
  readonly class: number;
}

export interface SolverAudit extends Readonly<Record<Curve, readonly (ClassOnAxis & Digits)[]>> {
  readonly operation: Operation;
  /** `skipped` cases were not sent, since the solver kept timing out in their class. */
  readonly counts: readonly (ClassOnAxis & Readonly<Record<"cases" | "breakdowns" | "skipped", number>>)[];
  readonly firstBreakdown: (Failure & { readonly problem: Problem }) | null;
}

interface SolverSettings {
  readonly operation: Operation;
  readonly seed: number;
  readonly runs: number;
  /** The user's polytope, in doubles. Then only ε varies. */
  readonly own?: PreparedPolytope;
}

/** A `cycle` has no one right answer, so its digits say how near it came to ω. */
const QUANTITY_OF: Readonly<Record<Operation, readonly [computed: PointQuantity, truth: PointQuantity]>> = {
  center: ["center", "center"],
  "newton-step": ["newtonPoint", "newtonPoint"],
  cycle: ["cyclePoint", "center"],
  "cycle-point": ["cyclePoint", "cyclePoint"],
};

/** One problem, with the digits that any answer to it has. */
interface Sample extends ClassOnAxis {
  readonly problem: Problem;
  readonly float64: number;
  readonly rounded: number;
  digitsOf(x: readonly number[]): number;
}

function doubles(x: Vector): number[] {
  return x.map((entry) => entry.toNumber());
}

/** The truth is that of the problem as it is sent, in doubles. Undefined if rounding leaves no valid one. */
function drawSample(random: Random, run: number, { operation, own }: SolverSettings): Sample | undefined {
  const swept = own ? (["epsilon"] as const) : SOLVER_AXES;
  const axis = swept[run % swept.length];
  const aim = SWEEPS[axis][Math.floor(run / swept.length) % SWEEPS[axis].length];
  const { epsilon, ...target } = tabulate(SOLVER_AXES, (each) => (each === axis ? aim : SWEEPS[each][0]));
  const prepared = own ?? roundPolytope(drawSweptPolytope(random, { dimension: random.nextInt(2, 4), ...target }));
  if (!prepared) return undefined;
  const { polytope } = prepared;
  const drawn = roundInputs(METHOD_FIELDS, drawInputsAt(random, METHOD_FIELDS, prepared, 10 ** epsilon));
  if (!drawn || !isValidCase(METHOD_FIELDS, { polytope, inputs: drawn }, prepared)) return undefined;
  const { v, directions = axes(v.length) } = drawn as MethodInputs;
  const inputs = { v, directions: operation === "cycle-point" ? directions : undefined };
  const truth = MethodTruth.of(prepared, inputs, MOST_FLOAT_DIGITS);
  if (!truth) return undefined;

  const [computed, quantity] = QUANTITY_OF[operation];
  const digits = (x: Vector | undefined): number => truth.digits(quantity, { [quantity]: x }, MOST_FLOAT_DIGITS);
  const digitsOf = (x: readonly number[]): number => digits(exactly(x));
  const basis = inputs.directions && { directions: inputs.directions.map(doubles) };
  return {
    axis,
    class: axis === "epsilon" ? aim : classesOf(prepared)[axis],
    problem: { A: polytope.A.map(doubles), b: doubles(polytope.b), v: doubles(v), ...basis },
    float64: digits(computedValues(new Float64Barrier(polytope, v), inputs)[computed]),
    rounded: digitsOf(doubles(truth.values[quantity] as Vector)),
    digitsOf,
  };
}

/** So many timeouts in a class, if they are half of its cases, settle its median and its worst. */
const ENOUGH_TIMEOUTS = 2;

class ClassDigits {
  readonly counts = { cases: 0, breakdowns: 0, skipped: 0 };
  readonly curves = tabulate(CURVES, () => new DigitsTally());
  timeouts = 0;

  get hangs(): boolean {
    return this.timeouts >= Math.max(ENOUGH_TIMEOUTS, this.counts.cases / 2);
  }
}

interface AuditHooks {
  /** Ends the audit with what is known. */
  readonly stop?: AbortSignal;
  readonly onStatus?: (status: string) => void;
  /** Hears each breakdown, and may throw to end the audit. */
  readonly onBreakdown?: (failure: Failure) => Promise<void>;
}

/** The solver's correct digits along each axis. A breakdown counts as none, and the audit goes on. */
export async function measureSolver(
  solver: Solver,
  settings: SolverSettings,
  { stop, onStatus, onBreakdown }: AuditHooks = {},
): Promise<SolverAudit> {
  const { operation, seed, runs } = settings;
  const tallies = tabulate(SOLVER_AXES, () => new LazyMap<number, ClassDigits>(() => new ClassDigits()));
  const isStopped = (): boolean => stop?.aborted === true;
  let firstBreakdown: SolverAudit["firstBreakdown"] = null;
  for (let run = 0; run < runs && !isStopped(); run++) {
    onStatus?.(`Case ${run + 1} of ${runs}, seed ${seed}`);
    const sample = drawOnce((random) => drawSample(random, run, settings), seedFrom(seed, "solver", run));
    await yieldIfDue();
    if (!sample || isStopped()) continue;
    const tally = tallies[sample.axis].at(sample.class);
    if (tally.hangs) {
      tally.counts.skipped++;
      continue;
    }
    const reply = await solver.ask(sample.problem);
    // A signal kills the solver, which is no fault of the solver's.
    if (isStopped()) break;
    const digits = { ...sample, digits: "x" in reply ? sample.digitsOf(reply.x) : 0 };
    for (const curve of CURVES) tally.curves[curve].add(digits[curve]);
    tally.counts.cases++;
    if ("x" in reply) continue;
    tally.counts.breakdowns++;
    if (reply.failure.kind === "timeout") tally.timeouts++;
    firstBreakdown ??= { ...reply.failure, problem: sample.problem };
    await onBreakdown?.(reply.failure);
  }

  const classes = SOLVER_AXES.flatMap((axis) =>
    [...tallies[axis]]
      .filter(([, { counts }]) => counts.cases > 0)
      .sort(([a], [b]) => Math.abs(a) - Math.abs(b))
      .map(([name, tally]) => ({ place: { axis, class: name }, tally })),
  );
  return {
    operation,
    ...tabulate(CURVES, (curve) =>
      classes.map(({ place, tally }) => ({ ...place, ...(tally.curves[curve].summary() as Digits) })),
    ),
    counts: classes.map(({ place, tally }) => ({ ...place, ...tally.counts })),
    firstBreakdown,
  };
}
