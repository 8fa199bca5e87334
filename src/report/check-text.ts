import type { CheckedPart, CheckedValue, CheckResult } from "../campaigns/check.js";
import { printable } from "../formats/text.js";

function valueLine(label: string, value: CheckedValue): string {
  if (value === null) return `    ${label} is unknown`;
  if (typeof value !== "object") return `    ${label} ≈ ${value}`;
  return value[0] === value[1] ? `    ${label} = ${value[0]}` : `    ${label} ∈ [${value[0]}, ${value[1]}]`;
}

function partLines({ name, verdict, epsilon, lhs, rhs }: CheckedPart): string[] {
  return [
    `  ${printable(name)}: ${verdict}${verdict === "holds" ? ", lhs ≤ rhs" : verdict === "fails" ? ", lhs > rhs" : ""}`,
    ...(epsilon === null ? [] : [valueLine("ε  ", epsilon)]),
    valueLine("lhs", lhs),
    valueLine("rhs", rhs),
  ];
}

/** One checked case for the terminal. */
export function checkText({ claim, verdict, parts, arithmetic }: CheckResult, place: string): string {
  return [`${place}: ${claim} ${verdict} (${arithmetic})`, ...parts.flatMap(partLines)].join("\n");
}
