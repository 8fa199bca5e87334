import { rowProducts } from "../../arithmetic/dense/integer-rows.js";
import { toSignificant } from "../../arithmetic/rational/format-rational.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import type { Vector } from "../../arithmetic/rational/vectors.js";
import { InputError } from "../../input-error.js";
import { findCenter } from "../../polyhedra/center/find-center.js";
import { plainInterior, type Interior } from "../../polyhedra/center/interior.js";
import type { PrintedCenter } from "../../polyhedra/center/printed-center.js";
import type { Method } from "../../polyhedra/center/take-step.js";
import { embed, unboundedness } from "../../polyhedra/diagnosis/diagnose.js";
import type { Empty } from "../../polyhedra/diagnosis/farkas.js";
import { homogeneous, type Point } from "../../polyhedra/diagnosis/integer-system.js";
import { relativeInterior, type Reduced } from "../../polyhedra/diagnosis/relative-interior.js";
import type { Sense, Polyhedron } from "../../polyhedra/polyhedron.js";
import { namedRows, reasonFor, type EmptyReason, type NamedRow, type UnboundedReason } from "../../polyhedra/reason.js";
import { counted } from "../../text.js";
import { traceOf, type TraceStep } from "./trace.js";

/** Decimals seldom meet an equality exactly, so a start may miss the affine hull by this share of max(1, |xⱼ|). */
const ROUNDING = Rational.scientific(1n, -9);

/** The user's start in the hull's coordinates. It must lie in the relative interior. */
function startInHull(polyhedron: Polyhedron, { hull, rows, keptRows }: Reduced, start: Vector): Point {
  const inHull = hull.free.map((j) => start[j]);
  embed(hull, inHull).forEach((needed, j) => {
    const miss = needed.sub(start[j]).abs();
    if (miss.compare(ROUNDING) <= 0 || miss.compare(ROUNDING.mul(needed.abs())) <= 0) return;
    const demand = `${polyhedron.variables[j]} = ${toSignificant(needed, 15)}`;
    throw new InputError(`--start is not in the set: its equalities, stated or implied, need ${demand} there`);
  });
  const point = homogeneous(inHull);
  const slacks = rowProducts(rows, point);
  const violated = slacks.findIndex((slack) => slack < 0n);
  const k = violated >= 0 ? violated : slacks.indexOf(0n);
  if (k < 0) return point;
  const fault = `${violated >= 0 ? "violates" : "lies on"} ${polyhedron.rowNames[keptRows[k]]}`;
  throw new InputError(`--start must be strictly inside the set, but it ${fault}`);
}

/** The diagnosed set with the user's start, if there is one. Undefined if the set is found to have no centre. */
function startingAt(
  polyhedron: Polyhedron,
  found: Reduced | Empty,
  start: Vector | undefined,
  isBounded: () => boolean,
): Interior | undefined {
  if (found.status === "empty") return undefined;
  const { dimension, rows, tightRows, hull } = found;
  try {
    return { dimension, rows, tightRows, hull, point: start ? startInHull(polyhedron, found, start) : found.point };
  } catch (error) {
    // That no start would do matters more than what is wrong with this one.
    if (isBounded()) throw error;
    return undefined;
  }
}

function once<T>(compute: () => T): () => T {
  let known: { readonly value: T } | undefined;
  return () => (known ??= { value: compute() }).value;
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
  const { method, digits, maxIterations, start, onProgress: report } = options;
  const { variables } = polyhedron;
  if (start && start.length !== variables.length) {
    const given = counted(start.length, "coordinate");
    throw new InputError(`--start has ${given}, but the set has ${counted(variables.length, "variable")}`);
  }
  report?.("Looking for a point inside the set");
  const diagnosis = once(() => relativeInterior(polyhedron));
  // The search proves most sets bounded as it goes, so this is seldom needed.
  const reason = once(() => {
    report?.("Deciding whether the set is bounded");
    const found = diagnosis();
    const fault = found.status === "ok" ? unboundedness(found) : found;
    return fault && reasonFor(polyhedron, fault, options.sense);
  });
  const search = {
    method,
    digits,
    maxIterations,
    mayChooseStart: !start,
    isBounded: (): boolean => !reason(),
    onProgress: (done: number): void => report?.(`Finding the centre, ${counted(done, "iteration")} so far`),
  };

  const interior = plainInterior(polyhedron, start) ?? startingAt(polyhedron, diagnosis(), start, search.isBounded);
  const run = interior && findCenter(polyhedron, interior, search);
  if (!run) {
    const why = reason();
    if (!why) throw new Error("a set that has no centre is neither empty nor unbounded");
    return why;
  }
  const { dimension } = interior;
  const iterations = run.points.length - 1;
  const details = {
    iterations,
    method,
    digits,
    variables,
    tightRows: namedRows(polyhedron, interior.tightRows),
    ...(options.trace && { trace: traceOf(interior, method, run) }),
  };
  if (run.printed) return { status: "ok", dimension, ...run.printed, ...details };
  return {
    status: "not-converged",
    dimension,
    decrement: toSignificant(run.decrement, 2, "up"),
    ...details,
  };
}
