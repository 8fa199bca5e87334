import { columns, reasonText } from "../../polyhedra/reason.js";
import { counted } from "../../text.js";
import type { LpResult, Optimal, OptimalRay, Unfinished } from "./lp.js";

const RAN_OUT = "the iterations ran out. The optimum exists; raise --max-iterations to reach it.";
const ASSUMPTION = "The paper assumes a bounded, nonempty set of optimal solutions.";

function workLine({
  step,
  method,
  steps,
  iterations,
  lineSearches,
  factorizations,
}: Omit<Unfinished, "status">): string {
  const costs = [
    counted(steps, `${step} step`),
    counted(iterations, "iteration"),
    counted(lineSearches, "line search", "line searches"),
    counted(factorizations, "factorisation"),
  ];
  return `Work with ${method}: ${costs.join(", ")}.`;
}

function optimalLines(result: Omit<Optimal, "status">): string[] {
  const { objective, gap, maximize, variables, x } = result;
  const [optimum, side] = maximize ? ["maximum", "above"] : ["minimum", "below"];
  return [
    `Optimal: the objective is ${objective} at this exactly feasible point:`,
    ...columns(variables.map((name, j) => [name, x[j]])),
    gap === "0"
      ? `That is proved to be the ${optimum}.`
      : `The ${optimum} is proved to be at most ${gap} ${side} that.`,
    result.steps === 0 && gap === "0" ? "The objective is constant on the set." : workLine(result),
  ];
}

/** What is known of the optimum when the path has not reached it. */
function boundLines(result: OptimalRay): string[] {
  const { rows, equalities, bound } = result.certificate;
  return [
    `Not converged: ${RAN_OUT}`,
    workLine(result),
    `Written as aᵀx ≥ b or aᵀx = b and multiplied, these rows prove that no objective is better than ${bound}:`,
    ...columns([
      ["row", "multiplier"],
      ...rows.map(({ name, multiplier }) => [name, multiplier]),
      ...equalities.map(({ name, multiplier }) => [`${name} (=)`, multiplier]),
    ]),
  ];
}

function optimalSetLines(result: OptimalRay): string[] {
  return [
    ...("x" in result ? optimalLines(result) : boundLines(result)),
    `But the optimal set is unbounded. ${ASSUMPTION}`,
    `The objective is constant along a ${result.certificate.kind} of the feasible set.`,
    reasonText({ ...result, status: "unbounded" }),
  ];
}

function lines(result: LpResult): string[] {
  switch (result.status) {
    case "optimal":
      return optimalLines(result);
    case "not-converged":
      return [`Not converged: ${RAN_OUT}`, workLine(result)];
    case "empty":
      return [`No optimum: the feasible set is empty. ${ASSUMPTION}`, reasonText(result)];
    case "unbounded":
      return [
        `No optimum: the objective is unbounded. ${ASSUMPTION}`,
        `The objective changes by ${result.certificate.slope}·t along a ray of the feasible set.`,
        reasonText(result),
      ];
    case "unbounded-optimal-set":
      return optimalSetLines(result);
  }
}

/** The answer of `lp` as terminal text. */
export function lpText(result: LpResult): string {
  return lines(result).join("\n");
}
