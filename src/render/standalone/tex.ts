import type { Case } from "../../claim/case.js";
import type { FormulaClaim } from "../../claim/formula/formula.js";
import type { Printed } from "../../claim/formula/notation.js";
import { glossary, unstatedInputs } from "../../claim/formula/sentence.js";
import { GREEK } from "../../claim/formula/tokens.js";
import { listed } from "../../text.js";
import { texLines } from "../tex-lines.js";
import { coordinateOf, type Worked, type WorkedPart } from "../worked.js";

// A worked case as a paragraph for a letter, in a document that needs only LaTeX's amsmath and amssymb.

const tex = String.raw;

/** The signs that the meanings of words use. */
const SIGNS: ReadonlyMap<string, string> = new Map([
  ...Array.from(GREEK, ([letter, name]) => [letter, name === "eps" ? tex`\varepsilon ` : `\\${name} `] as const),
  ...Object.entries({
    "√": tex`\surd `,
    "∇": tex`\nabla `,
    "‖": tex`\|`,
    "≥": tex`\ge `,
    "≤": tex`\le `,
    Σ: tex`\sum `,
  }),
  ...Object.entries({ _: tex`\_`, "^": tex`\text{\^{}}` }),
  ...Object.entries({ ᵀ: "^T", "²": "^2", "⁻¹": "^{-1}", ⁿ: "^n", ᵐ: "^m", ᵢ: "_i", "−": "-", "·": tex`\cdot ` }),
]);

/** The meaning of a word, which may quote a formula. Each word of it that is a formula or a single letter is set as mathematics. */
function phrase(text: string): string {
  const isMath = (word: string): boolean => /[^A-Za-z\d ,'’–è-]|^[^a]$|^Ax$/.test(word);
  return text.replace(/[^ ]*[^ ,;]/g, (word) =>
    isMath(word) ? `$${word.replace(/⁻¹|[_^]|[^ -~]/g, (sign) => SIGNS.get(sign) ?? sign)}$` : word,
  );
}

function formulas(lines: readonly Printed[]): string {
  return listed(lines.map((line) => `\n$${line.tex}$`))
    .replaceAll(" \n", "\n")
    .trim();
}

function caseSentence(claim: FormulaClaim, { polytope }: Case, { rows, sizes, inputs }: Worked): string {
  const n = polytope.A[0].length;
  const set = tex`the set of $${coordinateOf(claim)} \in \mathbb{R}${n > 1 ? `^{${n}}` : ""}$ with`;
  const which = rows.length > 0 ? `${set}\n${formulas(rows)}` : "the polytope that the enclosed script lists";
  return `Let $P$ be ${which},\nso that ${formulas(sizes)}.${inputs.length > 0 ? ` Take\n${formulas(inputs)}.` : ""}`;
}

function partSentence({ name, verdict, values, finding }: WorkedPart, isNamed: boolean): string {
  const where = isNamed ? tex`In part \texttt{${name.replaceAll("_", tex`\_`)}},` : "Hence";
  if (verdict === "undecided") return `${where} the comparison could not be decided.`;
  return `${where}\n${formulas(values)}.\nSo $${finding.tex}$.`;
}

const OPENINGS = {
  fails: "The following claim is false.",
  holds: "The following claim holds in the case below.",
  "not-applicable": "The case below does not meet the hypothesis of the following claim.",
  undecided: "The case below leaves the following claim undecided.",
};

export function texParagraph(claim: FormulaClaim, instance: Case, worked: Worked): string {
  const { proof, parts, hasSeveralParts } = worked;
  const steps = worked.steps();
  const meanings = glossary(claim.syntax, claim.checked).map((entry) => `$${entry.tex}$ is ${phrase(entry.meaning)}`);
  const inputs = unstatedInputs(claim.syntax, claim.checked);
  const hasHypothesis = claim.checked.conclusions.some(({ given }) => given.length > 0);
  const sentences = [
    OPENINGS[proof?.verdict ?? "undecided"],
    tex`\begin{center}`,
    texLines(claim.tex ?? "")
      .map((line) => tex`$\displaystyle ${line}$`)
      .join(" \\\\[4pt]\n"),
    tex`\end{center}`,
    tex`Here $P = \{x \in \mathbb{R}^n : Ax \ge b\}$ is a bounded polytope with $m$ rows, whose slacks at $x$ are $Ax - b$,`,
    tex`and $F(x) = -\sum_i \ln(a_i^T x - b_i)$ is its barrier.`,
    inputs !== undefined && `The claim is made for $${inputs.tex}$.`,
    meanings.length > 0 && `Further, ${meanings.join(";\n")}.`,
    caseSentence(claim, instance, worked),
    steps.length > 0 && `Then\n${formulas(steps)}.`,
    hasHypothesis && parts.length > 0 && "The hypothesis is met.",
    ...parts.map((part) => partSentence(part, hasSeveralParts)),
    tex`Values after $=$ are exact, and those after $\approx$ are rounded from proved bounds.`,
  ];
  return [
    tex`\documentclass{article}`,
    tex`\usepackage{amsmath,amssymb}`,
    tex`\begin{document}`,
    tex`\begin{flushleft}`,
    ...sentences.filter((sentence) => sentence !== false),
    tex`\end{flushleft}`,
    tex`\end{document}`,
    "",
  ].join("\n");
}
