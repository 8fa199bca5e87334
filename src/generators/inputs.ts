import type { Random } from "fast-check";
import type { Vector } from "../arithmetic/rational/vectors.js";
import type { Barrier } from "../barrier/barrier.js";
import type { Subspace } from "../barrier/polytope.js";
import { Domain } from "../certify/domain.js";
import type { Case } from "../claim/case.js";
import type { Inputs, Placement, Fields } from "../claim/fields.js";
import { InputError } from "../input-error.js";
import { drawBasis } from "./bases.js";
import { chance, smallIntegers } from "./draws.js";
import { drawPolytope, type Family, type PolytopeOptions } from "./families.js";
import { drawDistance, placePoint, placeVector, type Distance } from "./points.js";
import { withEnoughPrecision } from "./rounding.js";

/** The point that a placement measures from: ω, an earlier point, or the minimiser over an earlier subspace. */
export function anchorOf<T>(barrier: Barrier<T>, placement: Placement | undefined, inputs: Inputs): Vector<T> {
  if (placement?.anchor === undefined) return barrier.center();
  const { num } = barrier;
  const value = inputs[placement.anchor] as Vector | Subspace;
  if (!("point" in value)) return num.vector(value);
  return barrier.minimizer({ point: num.vector(value.point), basis: value.basis.map((d) => num.vector(d)) });
}

function placed(x: Vector | undefined): Vector {
  if (x) return x;
  throw new InputError("the polytope is too ill-conditioned to place a point in it, even at the highest precision");
}

/** Values for a claim's fields on one polytope. `distanceFor` may fix how far each point lies from its anchor. */
export function drawInputs(
  random: Random,
  fields: Fields,
  domain: Domain,
  distanceFor: (placement: Placement | undefined) => Distance = (placement) => drawDistance(random, placement),
): Inputs {
  const n = domain.interior.length;
  const inputs: Record<string, Inputs[string]> = {};
  let latest: Vector | undefined;

  const point = (placement?: Placement): Vector => {
    const distance = distanceFor(placement);
    latest = placed(
      withEnoughPrecision(domain, (barrier) =>
        placePoint(random, barrier, anchorOf(barrier, placement, inputs), distance),
      ),
    );
    return latest;
  };
  const vector = (at: Vector | undefined): Vector =>
    at && chance(random, 0.5)
      ? placed(withEnoughPrecision(domain, (barrier) => placeVector(random, barrier, barrier.num.vector(at))))
      : smallIntegers(random, n);

  for (const [name, field] of Object.entries(fields)) {
    if (field.kind === "point") inputs[name] = point(field.near);
    else if (field.kind === "vector") inputs[name] = vector(latest);
    else if (field.kind === "basis") inputs[name] = chance(random, 0.3) ? undefined : drawBasis(random, n);
    else if (field.kind === "index") inputs[name] = random.nextInt(1, n);
    else inputs[name] = { point: point(), basis: drawBasis(random, n).slice(0, random.nextInt(0, n)) };
  }
  return inputs;
}

export interface CaseOptions extends PolytopeOptions {
  /** Keep to this polytope: only the inputs are generated and shrunk. */
  readonly domain?: Domain;
}

export function drawDomain(random: Random, options?: PolytopeOptions): { domain: Domain; family: Family } {
  const { A, b, interior, family } = drawPolytope(random, options);
  return { domain: new Domain({ A, b }, interior), family };
}

export function drawCase(random: Random, fields: Fields, options: CaseOptions = {}): Case {
  const domain = options.domain ?? drawDomain(random, options).domain;
  return { polytope: domain.polytope, inputs: drawInputs(random, fields, domain) };
}
