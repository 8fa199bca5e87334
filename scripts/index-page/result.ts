import type { Claim } from "../../src/claim/claim.js";
import type { VerifyResult } from "../../src/commands/verify/result.js";
import { conclusion, groupsOf, remarks } from "../../src/commands/verify/views/findings.js";
import { reviveCase } from "../../src/formats/cases/case-json.js";
import { stringifyJson } from "../../src/formats/json/json.js";
import { html, type Html } from "../../src/render/html/html.js";
import { workedCase } from "../../src/render/html/worked-case.js";
import { command, htmlOf, paragraph, type Blocks, type Phrase } from "../../src/render/outline.js";
import { caseFigure } from "../../src/render/plots/case-figure.js";
import { figureSvg } from "../../src/render/plots/figure.js";
import { replayCommand } from "../../src/render/replay-command.js";
import { planFor, type Answer, type Request } from "./messages.js";

// An answer in the words and blocks of verify's own report.

function download(name: string, text: string | undefined): Phrase {
  if (text === undefined) return "";
  const href = `data:application/octet-stream,${encodeURIComponent(text)}`;
  return { html: html`<a class="file" download="${name}" href="${href}">${name}</a> `, markdown: "" };
}

function counterexample(claim: Claim, { summary: { counterexample: stored }, example }: Answer): Blocks {
  if (!stored || !example) return undefined;
  const picture = caseFigure(reviveCase(stored, [claim]));
  return [
    workedCase({ ...example.worked, steps: () => example.steps }, picture),
    paragraph("Download the case, a script that checks it and needs only Python, and a paragraph for a letter:"),
    paragraph([
      download(`${claim.id}.json`, `${stringifyJson(stored, 2)}\n`),
      download(`${claim.id}.py`, example.files?.py),
      download(`${claim.id}.tex`, example.files?.tex),
      download(`${claim.id}.svg`, picture && figureSvg(picture)),
    ]),
  ];
}

export function shownAnswer(claim: Claim, { text, seed }: Request, answer: Answer): { sentence: string; detail: Html } {
  const plan = planFor(seed);
  const result: VerifyResult = {
    ...plan,
    formatVersion: 1,
    polytope: null,
    completedRuns: plan.runs,
    releases: [],
    shard: null,
    interrupted: false,
    // Whoever types a claim here asks a question, so no outcome is a surprise.
    claims: [{ ...answer.summary, expected: "open", proof: null }],
  };
  const groups = groupsOf(result, [claim]);
  const blocks = [
    counterexample(claim, answer),
    paragraph(remarks(result, groups).join(" ")),
    paragraph(
      "This page's address now holds the claim, to be shared. Where centercheck is installed, this does the same search:",
    ),
    command(replayCommand("verify", "--claim", text, "--seed", String(seed))),
  ];
  const sentence = conclusion(result, groups).join(" ");
  return {
    sentence: text.includes(claim.id) ? sentence : sentence.replace(claim.id, "The claim"),
    detail: html`${htmlOf(blocks)}`,
  };
}
