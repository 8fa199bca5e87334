import { toSignificant } from "../arithmetic/format-rational.js";
import { Rational } from "../arithmetic/rational.js";
import type { Vector } from "../arithmetic/rational-vectors.js";
import type { Polyhedron } from "../barrier/polyhedron.js";
import { exactSlacks } from "../barrier/polytope.js";
import { embed } from "../certify/diagnosis/diagnose.js";
import type { Reduced } from "../certify/diagnosis/relative-interior.js";
import { InputError } from "../input-error.js";

/** Decimals seldom meet an equality exactly, so a start may miss the affine hull by this share of max(1, |xⱼ|). */
const ROUNDING = Rational.scientific(1n, -9);

/** The user's start in the hull's coordinates. It must lie in the relative interior. */
export function startInHull(polyhedron: Polyhedron, { hull, polytope, keptRows }: Reduced, start: Vector): Vector {
  const inHull = hull.free.map((j) => start[j]);
  embed(hull, inHull).forEach((needed, j) => {
    const miss = needed.sub(start[j]).abs();
    if (miss.compare(ROUNDING) <= 0 || miss.compare(ROUNDING.mul(needed.abs())) <= 0) return;
    const demand = `${polyhedron.variables[j]} = ${toSignificant(needed, 15)}`;
    throw new InputError(`--start is not in the set: its equalities, stated or implied, need ${demand} there`);
  });
  const slacks = exactSlacks(polytope, inHull);
  const violated = slacks.findIndex(({ sign }) => sign < 0);
  const k = violated >= 0 ? violated : slacks.findIndex(({ sign }) => sign === 0);
  if (k < 0) return inHull;
  const fault = `${violated >= 0 ? "violates" : "lies on"} ${polyhedron.rowNames[keptRows[k]]}`;
  throw new InputError(`--start must be strictly inside the set, but it ${fault}`);
}
