import { expect, test } from "vitest";
import { validateCase } from "../../certify/validate.js";
import { drawOnce } from "../../generators/draws.js";
import { CLAIMS, findClaim } from "../../statements/index.js";
import { measure } from "./measure.js";
import { freshSketch } from "./proposals.js";
import { prove } from "./prove.js";
import { numbersOf } from "./sketch.js";
import { sketchOf } from "./sketch-of.js";
import { OrthogonalTape, Tape } from "./tape.js";

const MARGIN = 0.01;
const STEP = 1e-5;

function drawn(claim, tape = new Tape()) {
  const space = { claim, tape, mostRows: 12, epsilon: Infinity };
  const sketch = { ...drawOnce((random) => freshSketch(random, space, 3), 2), roams: undefined };
  return { space, sketch, numbers: numbersOf(claim.inputs, sketch) };
}

test.each(CLAIMS.filter(({ equality }) => !equality))("the gradient of $id matches central differences", (claim) => {
  for (const tape of [new Tape(), new OrthogonalTape()]) {
    const { space, sketch, numbers } = drawn(claim, tape);
    const { gradient } = measure(space, sketch, numbers, MARGIN);
    expect(gradient.some(Boolean)).toBe(true);
    numbers.forEach((x, j) => {
      const [above, below] = [x + STEP, x - STEP].map((y) => measure(space, sketch, numbers.with(j, y), MARGIN).value);
      expect(gradient[j]).toBeCloseTo((above - below) / (2 * STEP), 3);
    });
  }
});

test.each(["theorem-1.2", "lemma-2.2", "lemma-2.4", "conjecture-cg-pr"])(
  "a sketch of %s, its exact case and that case's sketch have one ratio",
  (id) => {
    const { space, sketch, numbers } = drawn(findClaim(id));
    const { ratio } = measure(space, sketch, numbers, MARGIN);
    const proved = prove(space, sketch);
    expect(proved.ratio / ratio).toBeCloseTo(1, 6);
    const again = sketchOf(space, proved, validateCase(space.claim.inputs, proved.instance));
    expect(measure(space, again, numbersOf(space.claim.inputs, again), MARGIN).ratio / ratio).toBeCloseTo(1, 6);
  },
);

test("a ratio that is all rounding noise is off limits", () => {
  const noisy = {
    ...findClaim("theorem-1.1"),
    evaluate: ({ barrier, num }, { v }) => ({
      sides: () => ({ lhs: num.sub(num.add(1e15, barrier.distanceToCenter(v)), 1e15), rhs: num.of(1) }),
    }),
  };
  const { space, sketch, numbers } = drawn(noisy);
  expect(measure(space, sketch, numbers, MARGIN).value).toBeNaN();
});
