import { expect, test } from "vitest";
import { certified } from "../../src/testing/cases.js";
import { statement } from "./statement.js";

statement("cycle-halving");

test("cycle-halving ties at ν = 0, even where exact directions are beyond the budget", () => {
  const n = 24;
  const axes = Array.from({ length: n }, (_, j) => Array.from({ length: n }, (_, k) => Number(j === k)));
  const cuts = Array.from({ length: 100 }, (_, i) => axes.map((_, j) => `${-1 - ((i * i + 7 * j * j + i * j) % 101)}`));
  const b = [...axes.map(() => -1), ...cuts.map((_, i) => `-${3n ** 40n + BigInt(i)}/${3n ** 39n}`)];
  const zeros = axes.map(() => 0);
  const stored = { claim: "cycle-halving", polytope: { A: [...axes, ...cuts], b }, v: zeros, nu: zeros };
  expect(certified(stored).verdict).toBe("holds");
});
