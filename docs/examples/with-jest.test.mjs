// NODE_OPTIONS=--experimental-vm-modules npx jest with-jest.test.mjs
import { expect, jest, test } from "@jest/globals";
import { assertClaim, assertSolver } from "centercheck";
import { center, cycle } from "./barrier.mjs";
import { newtonDecrement, newtonDecrementHalved } from "./newton-decrement.mjs";

jest.setTimeout(60_000);

test("my centre is the centre, on an old failure first", async () => {
  const examples = [{ A: [[1], [-1], [-1]], b: [0, -1, -1], v: [0.5] }];
  await assertSolver("center", center, { seed: 1, examples });
});

test("my cycle ends where the paper's does, on my own polytope", async () => {
  const polytope = {
    A: [
      [1, 0],
      [0, 1],
      [-1, -3],
    ],
    b: [0, 0, -7],
  };
  await assertSolver("cycle-point", cycle, { seed: 1, polytope });
});

test("the decrement bound stands, and half of it does not", () => {
  assertClaim(newtonDecrement, { seed: 1 });
  expect(() => assertClaim(newtonDecrementHalved, { seed: 1 })).toThrow("is refuted");
});
