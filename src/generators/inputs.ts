import type { Random } from "fast-check";
import { decimalExponent } from "../arithmetic/rational/format-rational.js";
import { Rational } from "../arithmetic/rational/rational.js";
import { along, dot, zeros, type Vector } from "../arithmetic/rational/vectors.js";
import type { Barrier } from "../barrier/barrier.js";
import type { Polytope } from "../barrier/polytope.js";
import { PreparedPolytope, PAIR_RUNG, QUICK_RUNGS } from "../certify/prepared-polytope.js";
import type { Case } from "../claim/case.js";
import { anchorOf, mapInputs, type Fields, type Inputs, type Placement } from "../claim/fields.js";
import { InputError } from "../input-error.js";
import { drawBasis } from "./bases.js";
import { chance, logUniform, pick, smallIntegers } from "./draws.js";
import { drawPolytope, type Family, type PolytopeOptions } from "./families.js";
import { drawEntries, drawEntriesIn, drawNumber, rescaled } from "./numbers.js";
import { drawDistance, placePoint, placeVector, type Distance } from "./points.js";
import { withEnoughPrecision } from "./rounding.js";

/** `anchorOf`, for exact inputs. */
export function anchorAmong<T>(
  barrier: Barrier<T>,
  placement: Placement | undefined,
  fields: Fields,
  inputs: Inputs,
): Vector<T> {
  if (placement?.anchor === undefined) return barrier.center();
  return anchorOf(
    barrier,
    placement,
    mapInputs(fields, inputs, (x) => barrier.num.vector(x)),
  );
}

function placed(x: Vector | undefined): Vector {
  if (x) return x;
  throw new InputError("the polytope is too ill-conditioned to place a point in it, even at the highest precision");
}

/** Near ω, or near one of the earlier points, at any distance from 1e-12 to the boundary. */
export function drawNearby(random: Random, earlier: readonly string[]): Placement {
  return { anchor: earlier.length > 0 && chance(random, 0.6) ? pick(random, earlier) : undefined, upTo: Infinity };
}

/** Where a point goes, given its field's hint and the names of the points before it. */
export type Aim = (hint: Placement | undefined, earlier: readonly string[]) => { from?: Placement; distance: Distance };

/** A hint is mostly followed, and always if it has a limit. So hints change how often a case comes, not whether. */
function drawAim(random: Random): Aim {
  return (hint, earlier) => {
    const follows = hint ? hint.upTo < Infinity || chance(random, 0.85) : chance(random, 0.45);
    const from = follows ? hint : drawNearby(random, earlier);
    return { from, distance: drawDistance(random, from) };
  };
}

/** Every point between 1e-50 and 1e-20 from its anchor. */
export function aimVeryClose(random: Random): Aim {
  return (hint, earlier) => {
    const step = logUniform(random, 1e-50, 1e-20);
    return { from: hint ?? drawNearby(random, earlier), distance: () => step };
  };
}

/** The power of ten just below a row's slack at x. */
function slackScale({ A, b }: Polytope, i: number, x: Vector): Rational {
  return Rational.scientific(1n, decimalExponent(dot(A[i], x).sub(b[i])));
}

/** A few rows over their slacks at x. Like a gradient, it has a moderate dual norm there, however thin P is. */
function drawCovector(random: Random, polytope: Polytope, x: Vector): Vector {
  return smallIntegers(random, random.nextInt(1, 3)).reduce<Vector>((sum, weight) => {
    const i = random.nextInt(0, polytope.A.length - 1);
    return along(sum, weight.div(slackScale(polytope, i, x)), polytope.A[i]);
  }, zeros(x.length));
}

/** Plain entries, or entries on the scale of the slacks at x, or of their reciprocals. */
function drawRowVector(random: Random, polytope: Polytope, x: Vector): Vector {
  const entries = drawEntries(random, polytope.A.length);
  if (chance(random, 0.6)) return entries;
  const operation = pick(random, ["mul", "div"] as const);
  return entries.map((entry, i) => entry[operation](slackScale(polytope, i, x)));
}

/** Values for a claim's fields on one polytope. */
export function drawInputs(random: Random, fields: Fields, prepared: PreparedPolytope, aim = drawAim(random)): Inputs {
  const { polytope, interior } = prepared;
  const [n, listed] = [interior.length, polytope.A.length];
  const inputs: Record<string, Inputs[string]> = {};
  const earlier: string[] = [];
  let latest = interior;

  const point = (hint?: Placement): Vector => {
    const { from, distance } = aim(hint, earlier);
    const around = (placement?: Placement, rungs?: number): Vector | undefined =>
      withEnoughPrecision(
        prepared,
        (barrier) => placePoint(random, barrier, anchorAmong(barrier, placement, fields, inputs), distance),
        rungs,
        PAIR_RUNG,
      );
    // A computed anchor may lie outside P.
    return (latest = placed(
      typeof from?.anchor === "function" ? (around(from, QUICK_RUNGS) ?? around()) : around(from),
    ));
  };
  const unit = (): Vector =>
    placed(
      withEnoughPrecision(
        prepared,
        (barrier) => placeVector(random, barrier, barrier.num.vector(latest)),
        undefined,
        PAIR_RUNG,
      ),
    );
  const integers = (): Vector => smallIntegers(random, n);
  const vectors = [
    unit,
    unit,
    integers,
    integers,
    () => drawCovector(random, polytope, latest),
    () => drawEntries(random, n),
  ];

  for (const [name, field] of Object.entries(fields)) {
    if (field.kind === "point") inputs[name] = point(field.near);
    else if (field.kind === "number") inputs[name] = drawNumber(random, field.range);
    else if ("range" in field && field.range)
      inputs[name] = drawEntriesIn(random, field.kind === "vector" ? n : listed, field.range);
    else if (field.kind === "row") inputs[name] = random.nextInt(1, listed);
    else if (field.kind === "vector") inputs[name] = rescaled(random, pick(random, vectors)());
    else if (field.kind === "row-vector") inputs[name] = rescaled(random, drawRowVector(random, polytope, latest));
    else if (field.kind === "basis") inputs[name] = chance(random, 0.3) ? undefined : drawBasis(random, n);
    else if (field.kind === "index") inputs[name] = random.nextInt(1, n);
    else inputs[name] = { point: point(), basis: drawBasis(random, n).slice(0, random.nextInt(0, n)) };
    if (field.kind === "point" || field.kind === "subspace") earlier.push(name);
  }
  return inputs;
}

export interface CaseOptions extends PolytopeOptions {
  /** Keep to this polytope: only the inputs are generated and shrunk. */
  readonly prepared?: PreparedPolytope;
}

export function drawPrepared(
  random: Random,
  options?: PolytopeOptions,
): { prepared: PreparedPolytope; family: Family } {
  const { A, b, copies, interior, family } = drawPolytope(random, options);
  return { prepared: new PreparedPolytope({ A, b, copies }, interior), family };
}

export function drawCase(random: Random, fields: Fields, options: CaseOptions = {}): Case {
  const prepared = options.prepared ?? drawPrepared(random, options).prepared;
  return { polytope: prepared.polytope, inputs: drawInputs(random, fields, prepared) };
}
