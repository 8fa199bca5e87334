import { toSignificant } from "../../arithmetic/rational/format-rational.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import type { Vector } from "../../arithmetic/rational/vectors.js";
import { exactSlacks } from "../../barrier/polytope.js";
import { InputError } from "../../input-error.js";
import { findCenter, type Run } from "../../polyhedra/center/find-center.js";
import type { PrintedCenter } from "../../polyhedra/center/printed-center.js";
import type { Method } from "../../polyhedra/center/take-step.js";
import { diagnose, embed, type Diagnosis, type Unbounded } from "../../polyhedra/diagnosis/diagnose.js";
import { relativeInterior, type Reduced } from "../../polyhedra/diagnosis/relative-interior.js";
import type { Sense, Polyhedron } from "../../polyhedra/polyhedron.js";
import { namedRows, reasonFor, type EmptyReason, type NamedRow, type UnboundedReason } from "../../polyhedra/reason.js";
import { counted } from "../../text.js";
import { traceOf, type TraceStep } from "./trace.js";

/** Decimals seldom meet an equality exactly, so a start may miss the affine hull by this share of max(1, |xⱼ|). */
const ROUNDING = Rational.scientific(1n, -9);

/** The user's start in the hull's coordinates. It must lie in the relative interior. */
export function startInHull(polyhedron: Polyhedron, { hull, polytope, keptRows }: Reduced, start: Vector): Vector {
  const inHull = hull.free.map((j) => start[j]);
  embed(hull, inHull).forEach((needed, j) => {
    const miss = needed.sub(start[j]).abs();
    if (miss.compare(ROUNDING) <= 0 || miss.compare(ROUNDING.mul(needed.abs())) <= 0) return;
    const demand = `${polyhedron.variables[j]} = ${toSignificant(needed, 15)}`;
    throw new InputError(`--start is not in the set: its equalities, stated or implied, need ${demand} there`);
  });
  const slacks = exactSlacks(polytope, inHull);
  const violated = slacks.findIndex(({ sign }) => sign < 0);
  const k = violated >= 0 ? violated : slacks.findIndex(({ sign }) => sign === 0);
  if (k < 0) return inHull;
  const fault = `${violated >= 0 ? "violates" : "lies on"} ${polyhedron.rowNames[keptRows[k]]}`;
  throw new InputError(`--start must be strictly inside the set, but it ${fault}`);
}

export interface CenterOptions {
  readonly method: Method;
  readonly digits: number;
  readonly maxIterations: number;
  /** The sense that the file was read with. */
  readonly sense: Sense;
  /** In the user's coordinates. Default: the interior point that the diagnosis finds. */
  readonly start?: Vector;
  readonly trace?: boolean;
  /** Told in words what the work has come to. */
  readonly onProgress?: (status: string) => void;
}

interface Attempt {
  /** Of the affine hull. */
  readonly dimension: number;
  readonly iterations: number;
  readonly method: Method;
  readonly digits: number;
  readonly variables: readonly string[];
  readonly tightRows: readonly NamedRow[];
  readonly trace?: readonly TraceStep[];
}

export interface Centered extends Attempt, PrintedCenter {
  readonly status: "ok";
}

export interface NotConverged extends Attempt {
  readonly status: "not-converged";
  /** A proved upper bound on the Newton decrement at the last iterate, which is itself withheld. */
  readonly decrement: string;
}

export type CenterResult = Centered | NotConverged | EmptyReason | UnboundedReason;

/** The analytic centre with a proved error bound, or the proved reason why there is none. */
export function center(polyhedron: Polyhedron, options: CenterOptions): CenterResult {
  const { method, digits, maxIterations, onProgress: report } = options;
  const { variables } = polyhedron;
  if (options.start && options.start.length !== variables.length) {
    const given = counted(options.start.length, "coordinate");
    throw new InputError(`--start has ${given}, but the set has ${counted(variables.length, "variable")}`);
  }
  report?.("Looking for a point inside the set");
  const diagnosis = relativeInterior(polyhedron);
  if (diagnosis.status !== "ok") return reasonFor(polyhedron, diagnosis, options.sense);
  // The search proves most sets bounded as it goes, so this is seldom needed.
  let diagnosed: Diagnosis | undefined;
  const unbounded = (): Unbounded | undefined =>
    (diagnosed ??= diagnose(polyhedron)).status === "unbounded" ? (diagnosed as Unbounded) : undefined;
  const isBounded = (): boolean => !unbounded();

  const onProgress = (done: number): void => report?.(`Finding the centre, ${counted(done, "iteration")} so far`);

  let run: Run | undefined;
  try {
    const start = options.start ? startInHull(polyhedron, diagnosis, options.start) : diagnosis.interior;
    run = findCenter(polyhedron, diagnosis, { method, digits, maxIterations, start, isBounded, onProgress });
  } catch (error) {
    // That no start would do matters more than what is wrong with this one.
    if (!(error instanceof InputError) || isBounded()) throw error;
  }
  if (!run) {
    const reason = unbounded();
    if (!reason) throw new Error("a set with too few rows to be bounded has no ray");
    return reasonFor(polyhedron, reason, options.sense);
  }
  const { dimension } = diagnosis;
  const iterations = run.points.length - 1;
  const details = {
    iterations,
    method,
    digits,
    variables,
    tightRows: namedRows(polyhedron, diagnosis.tightRows),
    ...(options.trace && { trace: traceOf(diagnosis, method, run) }),
  };
  if (run.printed) return { status: "ok", dimension, ...run.printed, ...details };
  return {
    status: "not-converged",
    dimension,
    decrement: toSignificant(run.decrement, 2, "up"),
    ...details,
  };
}
