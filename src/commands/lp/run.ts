import { toSignificant } from "../../arithmetic/rational/format-rational.js";
import type { Rational } from "../../arithmetic/rational/rational.js";
import { within } from "../../input-error.js";
import { EXIT, print, printJson, type ExitCode } from "../../shell/output.js";
import { doing } from "../../shell/progress.js";
import { displayName, loadPolyhedron, whatWasRead } from "../../shell/read-input.js";
import type { ReaderFlags } from "../../shell/flags.js";
import { lp, type LpOptions, type LpResult } from "./lp.js";
import { lpText } from "./text.js";

export interface LpFlags extends LpOptions, Omit<ReaderFlags, "sense"> {
  readonly json?: boolean;
}

const EXITS: Record<LpResult["status"], ExitCode> = {
  optimal: EXIT.ok,
  empty: EXIT.negative,
  unbounded: EXIT.negative,
  "unbounded-optimal-set": EXIT.negative,
  "not-converged": EXIT.undecided,
};

/** Finding the exact λ − cᵀx is too dear for every step. */
const NEWS_MS = 1000;

function reportProgress(): LpOptions["observe"] {
  let due = 0;
  let first: Rational | undefined;
  return (_, path) => {
    if (Date.now() < due) return;
    const { height } = path.here();
    first ??= height;
    doing(`Step ${path.work.steps}: λ − cᵀx is ${toSignificant(height.div(first), 2)} of what it was`);
    due = Date.now() + NEWS_MS;
  };
}

export async function runLp(file: string, flags: LpFlags): Promise<ExitCode> {
  doing(`Reading ${displayName(file)}`);
  const polyhedron = await loadPolyhedron(file, flags);
  doing("Finding the start of the central path");
  const result = within(displayName(file), () => lp(polyhedron, { ...flags, observe: reportProgress() }));
  // Every status has the same five fields, null where there is no value.
  const blank = { status: null, objective: null, x: null, gap: null, iterations: 0 };
  if (flags.json) printJson({ ...blank, ...result });
  else print(`${whatWasRead(file, polyhedron)}\n${lpText(result)}`);
  return EXITS[result.status];
}
