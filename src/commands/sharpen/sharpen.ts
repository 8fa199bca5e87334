import type { Case } from "../../claim/case.js";
import type { Claim } from "../../claim/claim.js";
import { caseToJson } from "../../formats/cases/case-json.js";
import { drawOnce, seedFrom } from "../../generators/draws.js";
import { shrinkCase } from "../../generators/shrink/shrink-case.js";
import { Climber } from "../../search/climb/climber.js";
import { NEGLIGIBLE, shorten } from "../../search/climb/prove.js";
import { defaultRows } from "../../search/climb/rows.js";
import type { Space } from "../../search/climb/space.js";
import { Tape } from "../../search/climb/tape.js";
import { heightOf, witnessOf, type Witness } from "../../search/witness.js";
import { search, type Champion, type Findings } from "./champions.js";
import { DEFAULT_DIMENSIONS, MOST_ROWS } from "./defaults.js";
import type { SharpenedClaim, SharpenSettings } from "./result.js";

/** About two seconds of certificates. */
const SHRINKING_WORK = 100_000;

/** Of the champions that are as good as any, the one in the lowest dimension. */
function bestOf(champions: readonly Champion[]): Champion | undefined {
  const top = Math.max(...champions.map(heightOf));
  return champions.find((champion) => heightOf(champion) >= top * (1 - NEGLIGIBLE));
}

/** A counterexample, shrunk within the limits that the user set. */
function shrunk({ claim, mostRows, epsilon }: Space, found: Witness, dim: number | null): Witness {
  const qualifies = (candidate: Case): boolean => {
    const { A } = candidate.polytope;
    if (A.length > mostRows || (dim !== null && A[0].length !== dim)) return false;
    const witness = witnessOf(claim, candidate, { hurried: true, digits: undefined });
    return witness?.fails === true && witness.largestEpsilon <= epsilon;
  };
  return witnessOf(claim, shrinkCase(claim.inputs, found.instance, qualifies, { work: SHRINKING_WORK })) ?? found;
}

function resultOf(
  claim: Claim,
  { champions, history }: Findings,
  evaluations: number,
  witness?: Witness,
): SharpenedClaim {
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
    evaluations,
    byDimension: champions.flatMap(({ sketch: { n }, ratio }) => (ratio === undefined ? [] : { n, ratio })),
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
  const mostRows = Math.min(rows ?? defaultRows(dim), MOST_ROWS);
  const space = { claim, tape: new Tape(), mostRows, epsilon: epsilon ?? Infinity };
  const dimensions = dim === null ? DEFAULT_DIMENSIONS.filter((n) => n < mostRows) : [dim];
  const climber = new Climber(space, mayGoOn);
  const announce = (known: Findings, witness: Witness | undefined = bestOf(known.champions)): void =>
    onKnown?.(resultOf(claim, known, climber.evaluations, witness));
  announce({ champions: [], history: [] });
  const findings = drawOnce(
    (random) => search(random, space, dimensions, climber, announce),
    seedFrom(seed, claim.id, "sharpen"),
  );
  const best = bestOf(findings.champions);
  const short = best && shorten(space, best);
  announce(findings, short);
  return resultOf(claim, findings, climber.evaluations, short?.fails ? shrunk(space, short, dim) : short);
}
