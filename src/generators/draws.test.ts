import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { drawOnce } from "./draws.js";

const draws = () => [1, -7, 2 ** 40 + 5].map((seed) => drawOnce((random) => random.nextInt(0, 999_999), seed));
/** What releases 0.1.0 and 0.2.0 drew. Stopped runs and shards rely on it. */
const RELEASED = [525111, 489492, 608648];

test.each([{}, { randomType: "mersenne" }, { examples: [[1]] }, { path: "3:1" }, { asyncBeforeEach: async () => {} }])(
  "a seed gives the same draw under fc.configureGlobal(%o)",
  (settings) => {
    fc.configureGlobal(settings);
    onTestFinished(fc.resetConfigureGlobal);
    expect(draws()).toEqual(RELEASED);
  },
);
