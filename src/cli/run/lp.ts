import { lp, type LpOptions, type LpResult } from "../../campaigns/lp/lp.js";
import { within } from "../../input-error.js";
import { lpText } from "../../report/lp/text.js";
import { EXIT, type ExitCode } from "../exit-codes.js";
import { print, printJson } from "../output.js";
import { displayName, loadPolyhedron } from "../read-input.js";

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

export async function runLp(file: string, { json, ...options }: LpFlags): Promise<ExitCode> {
  const polyhedron = await loadPolyhedron(file, options.sense);
  const result = within(displayName(file), () => lp(polyhedron, options));
  // Every status has the same five fields, null where there is no value.
  const blank = { status: null, objective: null, x: null, gap: null, iterations: 0 };
  if (json) printJson({ ...blank, ...result });
  else print(lpText(result));
  return EXITS[result.status];
}
