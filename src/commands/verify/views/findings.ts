import type { ClaimSummary, VerifyResult } from "../../../search/result.js";
import { counted } from "../../../text.js";
import { surprises } from "../surprises.js";

function total(claims: readonly ClaimSummary[], count: (claim: ClaimSummary) => number): number {
  return claims.reduce((sum, claim) => sum + count(claim), 0);
}

function ids(claims: readonly ClaimSummary[]): string {
  return claims.map(({ id }) => id).join(", ");
}

function extent({ shard, interrupted, completedRuns, runs }: VerifyResult): string[] {
  if (interrupted)
    return [`The run was interrupted after ${counted(completedRuns, "run")}; verify --resume continues it.`];
  if (!shard) return [];
  return [
    `This is shard ${shard.index}/${shard.count}, with ${completedRuns} of the ${runs} runs; merge gives the whole result.`,
  ];
}

function outcomes(result: VerifyResult): string[] {
  const having = (outcome: string): ClaimSummary[] => result.claims.filter((claim) => claim.outcome === outcome);
  const [refuted, unrefuted, inconclusive] = ["refuted", "unrefuted", "inconclusive"].map(having);
  const survived = counted(
    total(unrefuted, ({ cases }) => cases),
    "proved case",
  );
  return [
    ...surprises(result).map(
      ({ id, expected, outcome }) => `Surprise: ${id} was expected to be ${expected}, but is ${outcome}.`,
    ),
    ...(refuted.length > 0 ? [`Refuted by a certified counterexample: ${ids(refuted)}.`] : []),
    ...(unrefuted.length > 0
      ? [`Unrefuted: ${counted(unrefuted.length, "claim")}, in ${survived}. A search is evidence, not proof.`]
      : []),
    ...(inconclusive.length > 0
      ? [`Inconclusive, with too few cases that applied and were proved: ${ids(inconclusive)}.`]
      : []),
  ];
}

function doubtful({ claims }: VerifyResult): string[] {
  const undecided = claims.filter((claim) => claim.undecided > 0);
  const uncertified = total(claims, (claim) => claim.uncertified);
  return [
    ...(undecided.length > 0
      ? [
          `Undecided at the highest precision: ${counted(
            total(undecided, (claim) => claim.undecided),
            "case",
          )}, of ${ids(undecided)}.`,
        ]
      : []),
    ...(uncertified > 0
      ? [`Passed by a bare comparison alone, and so not counted: ${counted(uncertified, "case")}.`]
      : []),
  ];
}

function artefacts({ claims, arithmetics, digits }: VerifyResult): string[] {
  // A rounded residual is rarely exactly 0, so equalities would swamp the count.
  const inequalities = claims.filter(({ maxRatio }) => maxRatio !== null);
  const judged = total(inequalities, ({ cases, notApplicable }) => cases + notApplicable);
  if (judged === 0 || !arithmetics.includes("certified")) return [];
  const counts = (["float64", "decimal"] as const)
    .filter((name) => arithmetics.includes(name))
    .map(
      (name) =>
        `${name === "decimal" ? `${digits}-digit decimal` : name} in ${total(inequalities, (claim) => claim.artefacts[name] ?? 0)}`,
    );
  return counts.length > 0
    ? [
        `Of ${counted(judged, "case")} of the inequalities, a bare comparison missed the proved verdict: ${counts.join(", ")}.`,
      ]
    : [];
}

/** What a run found, in plain sentences, the most important first. */
export function findings(result: VerifyResult): string[] {
  return [extent, outcomes, doubtful, artefacts].flatMap((sentences) => sentences(result));
}
