// The library. Every name here is a promise to all later releases; docs/library.md describes each.

export type { Operation } from "./solver/operations.js";
export type { Problem } from "./solver/problem.js";
export { basis, index, interiorPoint, nearCenter, number, rowVector, subspace, vector } from "./claim/fields.js";
export { InputError } from "./input-error.js";
export { cases, polytopes } from "./library/arbitraries.js";
export { assertClaim } from "./library/assert-claim.js";
export { assertSolver, type Solve } from "./library/assert-solver.js";
export { checkCase, type CheckResult } from "./library/check-case.js";
export type { Barrier, Claim, Num, Operand, Part, Value } from "./claim/guard/claim-types.js";
export { claims, defineClaim, formula, near } from "./library/claims.js";
export { CounterexampleError } from "./library/counterexample-error.js";
export type { Case, Enclosure, Exact, Polytope } from "./library/data.js";
export { certified, decimal, float64, type Method } from "./library/methods.js";
