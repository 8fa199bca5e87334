import { toSignificant } from "../arithmetic/format-rational.js";
import type { Vector } from "../arithmetic/rational-vectors.js";
import type { Polyhedron } from "../barrier/polyhedron.js";
import { findCenter } from "../certify/center/find-center.js";
import type { PrintedCenter } from "../certify/center/printed-center.js";
import type { Method } from "../certify/center/take-step.js";
import { diagnose } from "../certify/diagnosis/diagnose.js";
import type { Sense } from "../formats/assemble.js";
import { counted } from "../formats/text.js";
import { InputError } from "../input-error.js";
import { namedRows, reasonFor, type EmptyReason, type NamedRow, type UnboundedReason } from "./center-reason.js";
import { startInHull } from "./center-start.js";
import { traceOf, type TraceStep } from "./center-trace.js";

export interface CenterOptions {
  readonly method: Method;
  readonly digits: number;
  readonly maxIterations: number;
  /** The sense that the file was read with. */
  readonly sense: Sense;
  /** In the user's coordinates. Default: the interior point that the diagnosis finds. */
  readonly start?: Vector;
  readonly trace?: boolean;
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
  const { method, digits, maxIterations } = options;
  const { variables } = polyhedron;
  if (options.start && options.start.length !== variables.length) {
    const given = counted(options.start.length, "coordinate");
    throw new InputError(`--start has ${given}, but the set has ${counted(variables.length, "variable")}`);
  }
  const diagnosis = diagnose(polyhedron);
  if (diagnosis.status !== "ok") return reasonFor(polyhedron, diagnosis, options.sense);

  const start = options.start ? startInHull(polyhedron, diagnosis, options.start) : diagnosis.interior;
  const run = findCenter(polyhedron, diagnosis, { method, digits, maxIterations, start });
  const { dimension } = diagnosis;
  const iterations = run.iterates.length - 1;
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
    decrement: toSignificant(run.iterates[iterations].decrement, 2, "up"),
    ...details,
  };
}
