import type { Claim } from "../../claim/claim.js";
import { caseToJson } from "../../formats/cases/case-json.js";
import { drawOnce, seedFrom } from "../../generators/draws.js";
import { Climber } from "../../search/climb/climber.js";
import { NEGLIGIBLE, shorten } from "../../search/climb/prove.js";
import { defaultRows } from "../../search/climb/rows.js";
import type { Space } from "../../search/climb/space.js";
import { Tape } from "../../search/climb/tape.js";
import { shrinkWithin } from "../../search/shrink-within.js";
import { heightOf, witnessOf, type Witness } from "../../search/witness.js";
import { search, type Champion } from "./champions.js";
import { DEFAULT_DIMENSIONS, MOST_ROWS } from "./defaults.js";
import type { SharpenedClaim, SharpenSettings } from "./result.js";

/** About two seconds of certificates. */
const SHRINKING_WORK = 100_000;

/** Of the champions that are as good as any, the one in the lowest dimension. */
function bestOf(champions: readonly Champion[]): Champion | undefined {
  const top = Math.max(...champions.map(heightOf));
  return champions.find((champion) => heightOf(champion) >= top * (1 - NEGLIGIBLE));
}

/** A witness as it is shown: in few digits, and shrunk if it is a counterexample. */
function tidied(space: Space, champion: Champion, dim: number | null): Witness {
  const { claim, mostRows, epsilon } = space;
  const short = shorten(space, champion);
  if (!short.fails) return short;
  const shrunk = shrinkWithin(claim, short.instance, { dim, rows: mostRows, epsilon, work: SHRINKING_WORK });
  return witnessOf(claim, shrunk) ?? short;
}

/**
 * Maximises an inequality's lhs/rhs over polytopes and inputs. `mayGoOn` is asked before each evaluation, with the
 * number made so far.
 */
export function sharpen(
  claim: Claim,
  { seed, dim, rows, epsilon }: SharpenSettings,
  mayGoOn: (evaluations: number) => boolean,
): SharpenedClaim {
  const mostRows = Math.min(rows ?? defaultRows(dim), MOST_ROWS);
  const space = { claim, tape: new Tape(), mostRows, epsilon: epsilon ?? Infinity };
  const dimensions = dim === null ? DEFAULT_DIMENSIONS.filter((n) => n < mostRows) : [dim];
  const climber = new Climber(space, mayGoOn);
  const { champions, history } = drawOnce(
    (random) => search(random, space, dimensions, climber),
    seedFrom(seed, claim.id, "sharpen"),
  );
  const best = bestOf(champions);
  const witness = best && tidied(space, best, dim);
  const A = witness?.instance.polytope.A;
  return {
    id: claim.id,
    statement: claim.statement,
    expected: claim.expected,
    ratio: witness?.ratio ?? null,
    witness: witness ? caseToJson(claim, witness.instance) : null,
    part: witness?.part ?? null,
    n: A?.[0].length ?? null,
    rows: A?.length ?? null,
    epsilon: witness?.epsilon ?? null,
    refutes: witness?.fails ?? false,
    evaluations: climber.evaluations,
    byDimension: champions.flatMap(({ sketch: { n }, ratio }) => (ratio === undefined ? [] : { n, ratio })),
    history,
  };
}
