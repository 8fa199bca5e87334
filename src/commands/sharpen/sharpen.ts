import { rowCount } from "../../barrier/polytope.js";
import type { Case } from "../../claim/case.js";
import type { Claim } from "../../claim/claim.js";
import { finished } from "../../finished.js";
import { caseToJson } from "../../formats/cases/case-json.js";
import { drawOnce, seedFrom } from "../../generators/draws.js";
import { shrinkCase } from "../../generators/shrink/shrink-case.js";
import { SEARCH_LIMITS } from "../../limits.js";
import { Climber } from "../../search/climb/climber.js";
import { NEGLIGIBLE, shorten } from "../../search/climb/prove.js";
import { spaceOf, type Space } from "../../search/climb/space.js";
import { withFewerRows } from "../../search/counterexample.js";
import { heightOf, witnessOf, type Witness } from "../../search/witness.js";
import { bestByDimension, type BestCase, type Findings } from "./best-cases.js";
import type { SharpenedClaim, SharpenSettings } from "./result.js";

/** The order in which dimensions get their climbs. A high one costs ten times as much, so it comes less often. */
const DIMENSIONS = [8, 12, SEARCH_LIMITS.dimension].flatMap((high) => [1, 2, 3, 4, 5, 6, high]);
/** About two seconds of certificates. */
const SHRINKING_WORK = 100_000;

/** Of the cases that are as good as any, the one in the lowest dimension. */
function bestOf(bestCases: readonly BestCase[]): BestCase | undefined {
  const top = Math.max(...bestCases.map(heightOf));
  return bestCases.find((best) => heightOf(best) >= top * (1 - NEGLIGIBLE));
}

/** A counterexample, shrunk within the limits that the user set. */
function shrunk(space: Space, first: Witness, { seed, dim }: Pick<SharpenSettings, "seed" | "dim">): Witness {
  const { claim, mostRows, epsilon } = space;
  const found = finished(withFewerRows(space, first, seed));
  const qualifies = (candidate: Case): boolean => {
    const { polytope } = candidate;
    if (rowCount(polytope) > mostRows || (dim !== null && polytope.A[0].length !== dim)) return false;
    const witness = witnessOf(claim, candidate, { hurried: true, digits: undefined });
    return witness?.fails === true && witness.largestEpsilon <= epsilon;
  };
  return witnessOf(claim, shrinkCase(claim.inputs, found.instance, qualifies, { work: SHRINKING_WORK })) ?? found;
}

function resultOf(
  claim: Claim,
  { bestCases, history }: Findings,
  evaluations: number,
  witness?: Witness,
): SharpenedClaim {
  const polytope = witness?.instance.polytope;
  return {
    id: claim.id,
    statement: claim.statement,
    expected: claim.expected,
    ratio: witness?.ratio ?? null,
    witness: witness ? caseToJson(claim, witness.instance) : null,
    part: witness?.part ?? null,
    n: polytope?.A[0].length ?? null,
    rows: polytope ? rowCount(polytope) : null,
    epsilon: witness?.epsilon ?? null,
    refutes: witness?.fails ?? false,
    evaluations,
    byDimension: bestCases.flatMap(({ parameters: { n }, ratio }) => (ratio === undefined ? [] : { n, ratio })),
    history: [...history],
  };
}

/**
 * Maximises an inequality's lhs/rhs over polytopes and inputs. `mayGoOn` is asked before each evaluation, with the
 * number made so far. `onKnown` is told of each gain on the way.
 */
export function sharpen(
  claim: Claim,
  { seed, dim, rows, epsilon }: SharpenSettings,
  mayGoOn: (evaluations: number) => boolean,
  onKnown?: (result: SharpenedClaim) => void,
): SharpenedClaim {
  const space = { ...spaceOf(claim, rows ?? undefined, dim ?? undefined), epsilon: epsilon ?? Infinity };
  const dimensions = dim === null ? DIMENSIONS.filter((n) => n < space.mostRows) : [dim];
  const climber = new Climber(space, mayGoOn);
  const announce = (known: Findings, witness: Witness | undefined = bestOf(known.bestCases)): void =>
    onKnown?.(resultOf(claim, known, climber.evaluations, witness));
  announce({ bestCases: [], history: [] });
  const findings = drawOnce(
    (random) => bestByDimension(random, space, dimensions, climber, announce),
    seedFrom(seed, claim.id, "sharpen"),
  );
  const best = bestOf(findings.bestCases);
  const short = best && shorten(space, best);
  announce(findings, short);
  return resultOf(claim, findings, climber.evaluations, short?.fails ? shrunk(space, short, { seed, dim }) : short);
}
