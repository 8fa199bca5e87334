import { expect, test } from "vitest";
import { takesCopies } from "../../claim/case.js";
import { drawOnce } from "../../generators/draws.js";
import { CLAIMS, findClaim } from "../../statements/index.js";
import { measure } from "./measure.js";
import { freshParameters } from "./starts.js";
import { AS_CLIMBED, proveAs } from "./prove.js";
import { hasMovingCopies, numbersOf } from "./parameters.js";
import { parametersOf } from "./parameters-of.js";
import { spaceOf, withWholeCopies } from "./space.js";
import { OrthogonalTape, Tape } from "./tape.js";

const MARGIN = 0.01;
const STEP = 1e-5;

function drawn(claim, tape = new Tape(), adjust = (_, start) => start) {
  const space = { ...spaceOf(claim, 12), tape };
  const parameters = drawOnce((random) => {
    for (;;) {
      const start = freshParameters(random, space, 3);
      // A subspace that is a point has no error, and so no ratio.
      const isProper = start.inputs.subspace?.basis.length !== 0;
      if (!start.free && isProper && hasMovingCopies(start) === takesCopies(claim)) return adjust(space, start);
    }
  }, 2);
  return { space, parameters, numbers: numbersOf(claim.inputs, parameters) };
}

test.each(CLAIMS.filter(({ equality }) => !equality))("the gradient of $id matches central differences", (claim) => {
  for (const tape of [new Tape(), new OrthogonalTape()]) {
    const { space, parameters, numbers } = drawn(claim, tape);
    const { gradient } = measure(space, parameters, numbers, MARGIN);
    expect(gradient.some(Boolean)).toBe(true);
    numbers.forEach((x, j) => {
      const at = (step) => measure(space, parameters, numbers.with(j, x + step), MARGIN).value;
      const difference = (step) => (at(step) - at(-step)) / (2 * step);
      // Two steps cancel the error of second order, which is large beside a facet.
      expect(gradient[j]).toBeCloseTo((4 * difference(STEP) - difference(2 * STEP)) / 3, 3);
    });
  }
});

test.each(["theorem-1.2", "lemma-2.2", "lemma-2.4", "conjecture-cg-pr"])(
  "the parameters of %s, their exact case and that case's parameters have one ratio",
  (id) => {
    const { space, parameters, numbers } = drawn(findClaim(id), new Tape(), withWholeCopies);
    const { ratio } = measure(space, parameters, numbers, MARGIN);
    const proved = proveAs(space, parameters, AS_CLIMBED);
    expect(proved.ratio / ratio).toBeCloseTo(1, 6);
    const again = parametersOf(space, proved);
    expect(measure(space, again, numbersOf(space.claim.inputs, again), MARGIN).ratio / ratio).toBeCloseTo(1, 6);
  },
);

test("a ratio that is all rounding noise is off limits", () => {
  const noisy = {
    ...findClaim("theorem-1.1"),
    formula: undefined,
    evaluate: ({ barrier, num }, { v }) => ({
      sides: () => ({ lhs: num.sub(num.add(1e15, barrier.distanceToCenter(v)), 1e15), rhs: num.of(1) }),
    }),
  };
  const { space, parameters, numbers } = drawn(noisy);
  expect(measure(space, parameters, numbers, MARGIN).value).toBeNaN();
});
