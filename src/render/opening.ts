import { escapeMarkdown } from "./table.js";

// What a stranger needs in order to read the first lines of any report.

export const PAPER =
  "The paper is Kojima, Megiddo and Mizuno, “A Conjugate Direction Method for Approximating the Analytic Center of a " +
  "Polytope” (1991).";

export const BASICS =
  "A polytope P = {x : Ax ≥ b} has the barrier F(x) = −Σ ln(aᵢᵀx − bᵢ), which is least at its analytic centre ω. " +
  "‖ξ‖_x is the length of a vector ξ as the Hessian of F at x measures it. ε is the distance that a statement is about, most often from ω, " +
  "and lhs and rhs are its sides when it is written as lhs ≤ rhs.";

/** The blocks that a Markdown report begins with. */
export function markdownOpening(title: string, answer: string): string[] {
  return [`# ${escapeMarkdown(title)}`, escapeMarkdown(answer), escapeMarkdown(`${PAPER} ${BASICS}`)];
}

/** "a", "a and b", "a, b and c". */
export function listed(items: readonly string[]): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} and ${items[items.length - 1]}`;
}
