import { expect, test } from "vitest";
import { FINE_RUNG } from "../../../certify/prepared-polytope.js";
import { validateCase } from "../../../certify/validate.js";
import { formula } from "../../../claim/formula/formula.js";
import { reviveCase } from "../../../formats/cases/case-json.js";
import { auditRun } from "../audit-run.js";
import { AuditTally } from "../tally.js";
import { CancellationTally, measureLosses } from "./cancellation.js";

/** On [0, 3] with a doubled facet, where ω = 1, at points that are about 1e-6 from it. */
function cancellationOf(side: string) {
  const claim = formula(`for x in P; let e = norm(x - omega, omega); then ${side} <= 9`, "mine");
  const polytope = { A: [[1], [-1], [-1]], b: [0, -3, -3] };
  const tally = new CancellationTally(claim);
  for (const x of ["1.0000011", "1.0000013", "1.0000017", "0.9999981"]) {
    const { instance } = reviveCase({ formatVersion: 1, claim: "mine", polytope, x: [x] }, [claim]);
    tally.add(measureLosses(claim, instance, ["bound"], validateCase(claim.inputs, instance).barrier(FINE_RUNG)));
  }
  return tally.summary();
}

test.each([
  ["F(x)  -  F(omega)", "f(x)", 12, 6],
  ["F(omega)-F(x)", "-f(x)", 12, 6],
  ["log(1 + e)", "log1p(e)", 6, 6],
  ["log(e^2 + 1)", "log1p(e^2)", 12, 12],
  ["log(1 - e/2)", "log1p(-(e/2))", 6, 6],
  ["exp(e) - 1", "expm1(e)", 6, 6],
  ["1 - exp(-e)", "-expm1(-e)", 6, 6],
  ["sqrt(1 + e^2) - 1", "expm1((1/2) * log1p(e^2))", 12, 12],
  ["(1 + e)^3 - 1", "expm1(3 * log1p(e))", 6, 6],
  ["1/(1 - e) - 1", "expm1(-log1p(-e))", 6, 6],
])("%s is named as typed, and %s is suggested", (typed, stabler, lost, gained) => {
  const { expression, digitsLost, suggestion } = cancellationOf(`2 * (${typed})`);
  expect([expression, suggestion.replaces, suggestion.expression]).toEqual([typed, typed, stabler]);
  expect(Math.abs(digitsLost - lost)).toBeLessThan(1.6);
  expect(Math.abs(suggestion.digitsGained - gained)).toBeLessThan(1.6);
  expect(cancellationOf(stabler).suggestion).toBeNull();
});

test("a form that gains nothing is not suggested, and the rounding of inputs is named if nothing loses more", () => {
  expect(cancellationOf("log(1 + (2 + e))")).toMatchObject({ expression: "x - omega", suggestion: null });
});

test("the audit of a formula has its cancellation among the findings", () => {
  const claim = formula("for x near omega; then F(x) - F(omega) >= 0", "mine");
  const tally = new AuditTally([claim], 1, null);
  for (const run of [0, 15]) tally.add(auditRun([claim], 1, run));
  const { claims, findings } = tally.result([]);
  expect(claims[0].cancellation).toMatchObject({ expression: "F(x) - F(omega)", suggestion: { expression: "f(x)" } });
  expect(findings[1]).toMatch(
    /^In mine, “F\(x\) - F\(omega\)” loses the most digits: .* “f\(x\)” instead gains up to \d/,
  );
});
