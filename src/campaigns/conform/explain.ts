import { toSignificant } from "../../arithmetic/format-rational.js";
import { parseRational } from "../../arithmetic/parse-rational.js";
import type { Breach } from "./examine.js";
import { spellDouble } from "./problem.js";
import type { ConformResult } from "./result.js";

/** Outward bounds on the two sides, with digits enough to differ. */
function sidesOf({ name, lhs, rhs }: Breach): string {
  if (name === "inside") return "x is not strictly inside P";
  if (!lhs || !rhs) return "lhs > rhs";
  for (let digits = 4; ; digits *= 2) {
    const least = toSignificant(parseRational(lhs[0]), digits, "down");
    const most = toSignificant(parseRational(rhs[1]), digits, "up");
    const apart = parseRational(least).compare(parseRational(most)) > 0;
    if (apart || digits > lhs[0].length + rhs[1].length) return `lhs ≥ ${least}, but rhs ≤ ${most}`;
  }
}

/** The counterexample and what is wrong with it, line by line; nothing if the solver conforms. */
export function explainViolation({ counterexample, violation, failure, tolerance }: ConformResult): string[] {
  if (!counterexample || !violation) return [];
  const { A, b, v, x } = counterexample;
  const list = (numbers: readonly number[]): string => `[${numbers.map(spellDouble).join(", ")}]`;
  const lines = [
    failure ? `The solver ${failure.message}. The case:` : "The solver's answer x is proved wrong on this case:",
    `  A = [${A.map(list).join(", ")}]`,
    `  b = ${list(b)}`,
    `  v = ${list(v)}`,
  ];
  if (x) {
    lines.push(
      `  x = [${x.join(", ")}]`,
      ...violation.breaches.map((breach) => `  ${breach.name} requires ${breach.requirement}: ${sidesOf(breach)}`),
      `  ε = ‖v − ω‖_ω ≈ ${violation.epsilon}; δ = tolerance ${tolerance.toExponential()} + allowance ${violation.allowance.toExponential()}`,
    );
  }
  if (!violation.resolvable) lines.push("This case is a hard one: a correct float64 solver may miss it too.");
  return lines;
}
