import { readFileSync } from "node:fs";
import type { Claim, Part } from "../../src/claim/claim.js";
import { mapLeaves } from "../../src/claim/condition.js";
import type { Operand } from "../../src/claim/scalars.js";
import { reviveCase, type CaseJson } from "../../src/formats/cases/case-json.js";
import { witnessOf } from "../../src/search/witness.js";
import { CLAIMS } from "../../src/statements/index.js";
import type { Mutant } from "./hunt.js";

const WITNESSES = new URL("../../fixtures/witnesses/", import.meta.url);
const SHARE = 0.9;

/** The claim with each right side multiplied by `factor(part)`. */
function withRightSideTimes(claim: Claim, name: string, factor: <T>(part: Part<T>) => Operand<T>): Claim {
  return {
    ...claim,
    id: `${claim.id}.${name}`,
    formula: undefined,
    evaluate(context, inputs) {
      return [claim.evaluate(context, inputs)].flat().map((part) => ({
        ...part,
        sides: () => mapLeaves(part.sides(), (pair) => ({ ...pair, rhs: context.num.mul(factor(part), pair.rhs) })),
      }));
    },
  };
}

/** The best lhs/rhs among a claim's stored witnesses. Only this number reaches the mutant, never a witness. */
function bestKnownRatio({ id }: Claim): number {
  const lines = [`${id}.json`, "growth.jsonl", "attacks.jsonl"].flatMap((file) =>
    readFileSync(new URL(file, WITNESSES), "utf8").trim().split("\n"),
  );
  const ratios = lines
    .map((line) => JSON.parse(line) as CaseJson)
    .filter((stored) => stored.claim === id)
    .map((stored) => reviveCase(stored))
    .map(({ claim, instance }) => witnessOf(claim, instance)?.ratio ?? 0);
  return Math.max(...ratios);
}

/** Two wrong versions of each inequality that is not known to be false already. */
export const WRONG_STATEMENTS: readonly Mutant[] = CLAIMS.filter(
  ({ equality, expected }) => !equality && expected !== "false",
).flatMap((original) => {
  const factor = (SHARE * bestKnownRatio(original)).toPrecision(4);
  return [
    { original, fault: `rhs × ${factor}`, claim: withRightSideTimes(original, "scaled", () => factor) },
    { original, fault: "rhs × ε", claim: withRightSideTimes(original, "power", ({ epsilon }) => epsilon ?? 1) },
  ];
});
