// centercheck verify --claims newton-decrement.mjs
import { defineClaim, nearCenter } from "centercheck";

/** The bound that holds for every self-concordant function. */
export const newtonDecrement = defineClaim({
  id: "newton-decrement",
  statement: "If λ = λ(v) < 1, then λ(x*) ≤ (λ / (1 − λ))².",
  expected: "true",
  inputs: { v: nearCenter({ upTo: 1 }) },
  evaluate({ barrier, num: { sub, div, square, below } }, { v }) {
    const lambda = barrier.newtonDecrement(v);
    return {
      epsilon: lambda,
      given: below(lambda, 1),
      sides: () => ({ lhs: barrier.newtonDecrement(barrier.newtonPoint(v)), rhs: square(div(lambda, sub(1, lambda))) }),
    };
  },
});

/** Too good to be true. */
export const newtonDecrementHalved = defineClaim({
  id: "newton-decrement-halved",
  statement: "If λ = λ(v) < 1, then λ(x*) ≤ λ² / 2.",
  expected: "false",
  inputs: { v: nearCenter({ upTo: 1 }) },
  evaluate({ barrier, num: { mul, square, below } }, { v }) {
    const lambda = barrier.newtonDecrement(v);
    return {
      epsilon: lambda,
      given: below(lambda, 1),
      sides: () => ({ lhs: barrier.newtonDecrement(barrier.newtonPoint(v)), rhs: mul("1/2", square(lambda)) }),
    };
  },
});
