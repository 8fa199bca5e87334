import { formulaStatement } from "./declaration.js";

/** Not in the paper: Theorem 1.2 with 3 in place of 23√n, in every dimension. */
export const cycleDimensionFree = formulaStatement({
  group: "sharper",
  theorem: "cycle_dimension_free",
  formula: `
    claim cycle-dimension-free
    for v near omega
    for directions in bases
    let eps = norm(v - omega, omega)
    if eps <= 1/6
    then norm(cycle(v, directions) - omega, omega) <= 3 * eps^2
  `,
  // Release 0.2.0 had 10. The gain is 10/3, rounded down, since ratios are lower bounds.
  formerly: {
    formula: `
      claim cycle-dimension-free
      for v near omega
      for directions in bases
      let eps = norm(v - omega, omega)
      if eps <= 1/6
      then norm(cycle(v, directions) - omega, omega) <= 10 * eps^2
    `,
    gain: 3.33333333333333,
  },
});
