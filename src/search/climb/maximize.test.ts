import { expect, test } from "vitest";
import { maximize } from "./maximize.js";

test("it follows Rosenbrock's ridge to the top in few evaluations", () => {
  let evaluations = 0;
  const ridge = ([x, y]) => {
    evaluations++;
    return {
      value: -((1 - x) ** 2) - 100 * (y - x * x) ** 2,
      gradient: [2 * (1 - x) + 400 * x * (y - x * x), -200 * (y - x * x)],
    };
  };
  const { x } = maximize(ridge, [-1.2, 1], 1e-12);
  expect(x[0]).toBeCloseTo(1, 6);
  expect(x[1]).toBeCloseTo(1, 6);
  expect(evaluations).toBeLessThan(150);
});

test("it goes up to a region that is off limits, and does not start in one", () => {
  const slope = ([x]) => ({ value: x < 1 ? x : NaN, gradient: [1] });
  expect(maximize(slope, [0], 1e-9).at.value).toBeCloseTo(1, 4);
  expect(maximize(slope, [2], 1e-9)).toBeUndefined();
});
