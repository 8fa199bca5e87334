import { expect } from "vitest";
import { statement } from "./statement.js";

statement("lemma-2.3", (counterexample) => {
  expect(counterexample.polytope.A.map((row) => row.length)).toEqual([1, 1]);
  expect(JSON.stringify(counterexample), "a number has two digits").not.toMatch(/\d\d/);
});
