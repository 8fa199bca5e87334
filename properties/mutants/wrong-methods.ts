import type { Barrier } from "../../src/barrier/barrier.js";
import type { Claim } from "../../src/claim/claim.js";
import type { Scalars } from "../../src/claim/scalars.js";
import { findClaim } from "../../src/statements/index.js";
import type { Mutant } from "./hunt.js";

type Overrides = <T>(barrier: Barrier<T>, num: Scalars<T>) => Partial<Barrier<T>>;

/** The claim on a barrier with some methods replaced. The other methods call these through `this`. */
export function withMethods(claim: Claim, name: string, overrides: Overrides): Claim {
  return {
    ...claim,
    id: `${claim.id}.${name}`,
    formula: undefined,
    evaluate({ barrier, num }, inputs) {
      return claim.evaluate(
        { barrier: Object.assign(Object.create(barrier) as typeof barrier, overrides(barrier, num)), num },
        inputs,
      );
    },
  };
}

const FAULTS: readonly { name: string; fault: string; claims: readonly string[]; overrides: Overrides }[] = [
  {
    name: "not-conjugate",
    fault: "directions not conjugate",
    claims: ["theorem-1.2", "eq-18", "lemma-3.1"],
    overrides: (_, num) => ({
      conjugateDirections: (v, basis) => basis ?? v.map((_, j) => v.map((_, k) => num.of(Number(j === k)))),
    }),
  },
  {
    name: "skipped",
    fault: "last direction skipped",
    claims: ["theorem-1.2", "eq-18"],
    overrides: (barrier) => ({
      conjugateDirections: (v, basis) => barrier.conjugateDirections(v, basis).slice(0, -1),
    }),
  },
  {
    name: "inexact",
    fault: "line search stopped 1% short",
    claims: ["theorem-1.2", "eq-18"],
    overrides: (barrier, num) => ({
      stepLength: (slacks, change) => num.mul("0.99", barrier.stepLength(slacks, change)),
    }),
  },
  {
    name: "unsquared",
    fault: "Hessian with unsquared slacks",
    claims: ["theorem-1.1", "theorem-1.2"],
    overrides: (barrier, num) => ({
      hessianFactor(x, basis) {
        const roots = barrier.slacks(x).map(num.sqrt);
        return barrier.num.factor(barrier.U(x, basis).map((row) => row.map((entry, i) => num.mul(entry, roots[i]))));
      },
    }),
  },
  {
    name: "off-center",
    fault: "centre off by 1e-9",
    claims: ["theorem-1.1", "theorem-1.2"],
    overrides: (barrier, num) => ({
      center: () => barrier.center().with(0, num.add(barrier.center()[0], "1e-9")),
    }),
  },
];

/** Each fault in the method, under each of the claims that ought to expose it. */
export const WRONG_METHODS: readonly Mutant[] = FAULTS.flatMap(({ name, fault, claims, overrides }) =>
  claims
    .map((id) => findClaim(id))
    .map((original) => ({ original, fault, claim: withMethods(original, name, overrides) })),
);
