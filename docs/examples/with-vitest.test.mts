// npx vitest run with-vitest.test.mts
import { assertClaim, assertSolver, cases, certified, checkCase, decimal, float64, polytopes } from "centercheck";
import fc from "fast-check";
import { expect, test } from "vitest";
import { center } from "./barrier.mjs";
import { newtonDecrement, newtonDecrementHalved } from "./newton-decrement.mjs";

const PATIENCE = { timeout: 60_000 };

test("my centre is the centre", PATIENCE, async () => {
  await assertSolver("center", center, { seed: 1 });
});

test("the decrement bound stands, and half of it does not", PATIENCE, () => {
  assertClaim(newtonDecrement, { seed: 1 });
  expect(() => assertClaim(newtonDecrementHalved, { seed: 1 })).toThrow("is refuted");
});

test("one centre in three arithmetics", () => {
  const segment = { A: [[1], [-1], [-1]], b: [0, -1, -1] };
  expect(float64.center(segment)[0]).toBeCloseTo(1 / 3, 14);
  expect(decimal(30).center(segment)[0]).toMatch(/^0\.3{28}/);
  expect(certified(5).center(segment)).toEqual([["0.33333333", "0.33333334"]]);
});

test("properties of my own", PATIENCE, () => {
  const hasEnoughRows = fc.property(polytopes(), ({ A, interior }) => A.length > interior.length);
  const neverFails = fc.property(cases("eq-15"), (instance) => checkCase("eq-15", instance).verdict !== "fails");
  fc.assert(hasEnoughRows, { seed: 1 });
  fc.assert(neverFails, { seed: 1 });
});
