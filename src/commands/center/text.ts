import type { Method } from "../../polyhedra/center/take-step.js";
import { columns, reasonText, tightRowLines } from "../../polyhedra/reason.js";
import { counted } from "../../text.js";
import type { Centered, CenterResult, NotConverged } from "./center.js";

const WORDING: Record<Method, { readonly iteration: string; readonly promise?: string }> = {
  newton: { iteration: "Newton step", promise: "Corollary 2.5 promises" },
  "conjugate-directions": { iteration: "conjugate-direction cycle", promise: "Theorem 1.2 promises" },
  "conjugate-gradients": { iteration: "conjugate-gradient cycle" },
};

function traceLines({ trace, method }: Centered | NotConverged): string[] {
  if (!trace) return [];
  const { promise } = WORDING[method];
  const rows = trace.map(({ iteration, decrement, epsilon, promised }) => [
    String(iteration),
    decrement,
    epsilon ?? "-",
    ...(promise ? [promised ?? "-"] : []),
  ]);
  return ["", ...columns([["iteration", "decrement", "ε", ...(promise ? [promise] : [])], ...rows])];
}

function hullLines({ dimension, variables, tightRows }: Centered | NotConverged): string[] {
  const flat = `The set has dimension ${dimension} in a space of ${counted(variables.length, "variable")}.`;
  return [...(dimension < variables.length ? [flat] : []), ...tightRowLines(tightRows)];
}

/** The answer of `center` as terminal text. */
export function centerText(result: CenterResult): string {
  if (result.status === "empty" || result.status === "unbounded") {
    return `No centre: the set is ${result.status}.\n${reasonText(result)}`;
  }
  const work = counted(result.iterations, WORDING[result.method].iteration);
  const digits = counted(result.digits, "digit");
  const lines =
    result.status === "ok"
      ? [
          `Analytic centre, proved to ${digits} after ${work}:`,
          ...columns(result.variables.map((name, j) => [name, result.center[j]])),
          `Error bound: ${result.errorBound} in the Hessian norm.`,
        ]
      : [
          `Not converged: ${work} did not give ${digits}. The Newton decrement is at most ${result.decrement}.`,
          "The centre exists; raise --max-iterations to reach it.",
        ];
  return [...lines, ...hullLines(result), ...traceLines(result)].join("\n");
}
