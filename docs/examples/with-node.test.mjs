// node --test with-node.test.mjs
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertClaim, assertSolver, CounterexampleError } from "centercheck";
import { cycle } from "./barrier.mjs";
import { newtonDecrement, newtonDecrementHalved } from "./newton-decrement.mjs";

test("my cycle meets Theorem 1.2", async () => {
  await assertSolver("cycle", cycle, { seed: 1 });
});

test("the decrement bound stands", () => {
  assertClaim(newtonDecrement, { seed: 1 });
});

test("half of it does not", () => {
  assert.throws(() => assertClaim(newtonDecrementHalved, { seed: 1 }), CounterexampleError);
});
