import { expect, test } from "vitest";
import { RunPolytope } from "../../search/runs.js";
import { tallyRuns } from "../../search/search.js";
import { lemma23 } from "../../statements/lemma-2.3.js";
import { isSmall } from "./shares.js";
import { summaryAtOnce } from "./task.js";

/** Lemma 2.3 on one polytope, with the tally of runs that refute it and a count of later evaluations. */
function refutedOn(isWanted: (small: boolean) => boolean) {
  const polytopes = Array.from({ length: 20 }, (_, run) => RunPolytope.generated(1, run, 14));
  const { prepared } = polytopes.find(({ prepared }) => isWanted(isSmall(prepared.polytope)));
  const evaluations = { count: 0 };
  const claim = { ...lemma23, evaluate: (context, inputs) => (evaluations.count++, lemma23.evaluate(context, inputs)) };
  const plan = { seed: 1, runs: 60, maxDim: 14, digits: 50, arithmetics: ["certified"] as const, prepared };
  const [tally] = tallyRuns([claim], plan, [...Array(60).keys()]);
  evaluations.count = 0;
  const outcome = (failedEarlier: boolean) =>
    summaryAtOnce(claim, plan, { tally, runs: 60, complete: false }, failedEarlier).outcome;
  return { outcome, evaluations };
}

test("after a signal, nothing is evaluated on a large polytope, and only this process's proofs refute", () => {
  const { outcome, evaluations } = refutedOn((small) => !small);
  expect([outcome(false), outcome(true), evaluations.count]).toEqual(["refuted", "inconclusive", 0]);
});

test("after a signal, an earlier failure on a small polytope is proved again", () => {
  const { outcome, evaluations } = refutedOn((small) => small);
  expect(outcome(true)).toBe("refuted");
  expect(evaluations.count).toBeGreaterThan(0);
});
