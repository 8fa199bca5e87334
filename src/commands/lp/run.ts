import { toSignificant } from "../../arithmetic/rational/format-rational.js";
import type { Rational } from "../../arithmetic/rational/rational.js";
import { within } from "../../input-error.js";
import { EXIT, note, print, printJson, type ExitCode } from "../../shell/output.js";
import { displayName, loadPolyhedron } from "../../shell/read-input.js";
import { lp, type LpOptions, type LpResult } from "./lp.js";
import { lpText } from "./text.js";

export interface LpFlags extends LpOptions {
  readonly json?: boolean;
}

const EXITS: Record<LpResult["status"], ExitCode> = {
  optimal: EXIT.ok,
  empty: EXIT.negative,
  unbounded: EXIT.negative,
  "unbounded-optimal-set": EXIT.negative,
  "not-converged": EXIT.undecided,
};

const PATIENCE_MS = 10_000;

/** Short steps can take hours, and their number is not known beforehand. So a line now and then stands in for a bar. */
function reportProgress(): LpOptions["observe"] {
  let due = Date.now() + PATIENCE_MS;
  let first: Rational | undefined;
  return (_, path) => {
    first ??= path.here().height;
    if (Date.now() < due) return;
    due = Date.now() + PATIENCE_MS;
    note(
      `after ${path.work.steps} steps, λ − cᵀx is ${toSignificant(path.here().height.div(first), 2)} of what it was`,
    );
  };
}

export async function runLp(file: string, { json, ...options }: LpFlags): Promise<ExitCode> {
  const polyhedron = await loadPolyhedron(file, options.sense);
  const result = within(displayName(file), () => lp(polyhedron, { ...options, observe: reportProgress() }));
  // Every status has the same five fields, null where there is no value.
  const blank = { status: null, objective: null, x: null, gap: null, iterations: 0 };
  if (json) printJson({ ...blank, ...result });
  else print(lpText(result));
  return EXITS[result.status];
}
