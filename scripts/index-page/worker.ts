import { finished } from "../../src/finished.js";
import { reviveCase } from "../../src/formats/cases/case-json.js";
import { standaloneOf } from "../../src/render/standalone/files.js";
import { workOut } from "../../src/render/worked.js";
import { search } from "../../src/search/search.js";
import { planFor, typedClaim, type Answer, type Request, type Underway } from "./messages.js";

// It runs until it has an answer. The page stops it by ending the worker, which works in the middle of any step.

function answerTo({ text, seed, found }: Request): Answer {
  const claim = typedClaim(text);
  const summary =
    found ??
    finished(search(claim, planFor(seed)), ({ step, runs, summary: soFar }) => {
      const known = step === "shrinking" ? soFar() : undefined;
      postMessage({ step, runs, found: known?.counterexample ? known : undefined } satisfies Underway);
    });
  if (!summary.counterexample) return { summary };
  const { instance } = reviveCase(summary.counterexample, [claim]);
  const worked = workOut(claim, instance);
  const { rows, sizes, inputs, parts, hasSeveralParts } = worked;
  const files = standaloneOf(claim, instance, worked);
  return {
    summary,
    example: { worked: { rows, sizes, inputs, parts, hasSeveralParts }, steps: worked.steps(), files },
  };
}

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  postMessage(answerTo(data));
});
