import type { Checked, Conclusion, Premise } from "./check.js";
import { Notation, type Printed } from "./notation.js";
import { expressionSource, type Chain, type Domain, type Relation, type Statement, type Syntax } from "./syntax.js";

const tex = String.raw;
const RELATIONS: Record<Relation, Printed> = {
  "<": { text: " < ", tex: " < " },
  "<=": { text: " ≤ ", tex: tex` \le ` },
  ">": { text: " > ", tex: " > " },
  ">=": { text: " ≥ ", tex: tex` \ge ` },
  "=": { text: " = ", tex: " = " },
};
const SETS: Record<Exclude<Domain["kind"], "range" | "near">, Printed> = {
  P: { text: " ∈ P", tex: tex` \in P` },
  "R^n": { text: " ∈ Rⁿ", tex: tex` \in \mathbb{R}^n` },
  "R^m": { text: " ∈ Rᵐ", tex: tex` \in \mathbb{R}^m` },
  bases: { text: " any basis", tex: tex`\text{ any basis}` },
  subspaces: { text: " any affine subspace", tex: tex`\text{ any affine subspace}` },
};
/** What the paper's letters stand for. A claim that keeps to them need not say so. */
const CONVENTIONS = ["v P", "x P", "y P", "xi R^n", "nu R^n", "directions bases", "subspace subspaces"];
/** Characters of plain text past which the TeX gets another line. */
const LINE = 90;

const same = (text: string): Printed => ({ text, tex: text });
const COMMA = { text: ", ", tex: tex`,\ ` };

function joined(pieces: readonly Printed[], between = same("")): Printed {
  return {
    text: pieces.map((piece) => piece.text).join(between.text),
    tex: pieces.map((piece) => piece.tex).join(between.tex),
  };
}

/** "a, b and c". */
function listed(pieces: readonly Printed[]): Printed {
  const last = pieces.slice(-1);
  const and = { text: " and ", tex: tex`\ \text{ and }\ ` };
  return joined(pieces.length > 1 ? [joined(pieces.slice(0, -1), COMMA), ...last] : last, and);
}

function chain(notation: Notation, { terms, relations }: Chain): Printed {
  return joined(
    terms.flatMap((term, k) => [...(k > 0 ? [RELATIONS[relations[k - 1]]] : []), notation.expression(term)]),
  );
}

function quantifier(
  notation: Notation,
  { names, domain }: Pick<Extract<Statement, { kind: "for" }>, "names" | "domain">,
): Printed {
  const subject = joined(
    names.map(({ name }) => notation.name(name)),
    same(", "),
  );
  if (domain.kind !== "range") return joined([subject, SETS[domain.kind === "near" ? "P" : domain.kind]]);
  const { from, to } = domain;
  if (!from && !to) return joined([subject, { text: " ∈ R", tex: tex` \in \mathbb{R}` }]);
  return joined([
    subject,
    { text: " ∈ ", tex: tex` \in ` },
    same(from?.closed ? "[" : "("),
    from ? notation.expression(from.value) : { text: "−∞", tex: tex`-\infty` },
    same(", "),
    to ? notation.expression(to.value) : { text: "∞", tex: tex`\infty` },
    same(to?.closed ? "]" : ")"),
  ]);
}

/** `let eps = A` and then `if eps < 1` read as one: ε = A < 1. */
function premiseChains(premises: readonly Premise[]): Chain[] {
  const chains: Chain[] = [];
  for (const [k, premise] of premises.entries()) {
    if (premise.kind === "let") {
      chains.push({ terms: [{ kind: "name", name: premise.name, at: premise.at }, premise.value], relations: ["="] });
      continue;
    }
    const [{ terms, relations }, ...others] = premise.chains;
    const before = k > 0 ? premises[k - 1] : undefined;
    const definition = before?.kind === "let" && expressionSource(terms[0]) === before.name ? chains.pop() : undefined;
    const merged = definition && {
      terms: [...definition.terms, ...terms.slice(1)],
      relations: ["=" as const, ...relations],
    };
    chains.push(merged ?? { terms, relations }, ...others);
  }
  return chains;
}

/** A ≤ B and then B ≤ C read as one: A ≤ B ≤ C. */
function conclusionChains(conclusions: readonly Conclusion[]): Chain[] {
  const chains: Chain[] = [];
  for (const { written } of conclusions) {
    const last = chains.at(-1);
    const goesOn =
      last?.relations.at(-1) === written.relations[0] &&
      expressionSource(last.terms[last.terms.length - 1]) === expressionSource(written.terms[0]);
    if (!goesOn) chains.push(written);
    else
      chains.splice(-1, 1, {
        terms: [...last.terms, written.terms[1]],
        relations: [...last.relations, ...written.relations],
      });
  }
  return chains;
}

/** Conclusions with the same premises, as one sentence and as lines of TeX. */
function sentence(notation: Notation, conclusions: readonly Conclusion[]): { text: string; lines: string[] } {
  const { premises } = conclusions[0];
  // Definitions below the last condition come after the conclusion, as "where".
  const split = premises.findLastIndex(({ kind }) => kind === "if") + 1 || premises.length;
  const [before, then, after] = [
    premiseChains(premises.slice(0, split)),
    conclusionChains(conclusions),
    premiseChains(premises.slice(split)),
  ].map((chains) => listed(chains.map((written) => chain(notation, written))));
  const main = before.text ? `If ${before.text}, then ${then.text}` : then.text;
  const halves = before.text ? [before.tex, tex`\implies ${then.tex}`] : [then.tex];
  return {
    text: `${main}${after.text && `, where ${after.text}`}.`,
    lines: [
      ...(main.length > LINE ? halves : [halves.join(" ")]),
      ...(after.text ? [tex`\text{where } ${after.tex}`] : []),
    ],
  };
}

export function notationOf({ inputs, definitions }: Checked): Notation {
  return new Notation(new Set([...inputs, ...definitions].map(({ name }) => name)));
}

/** The whole claim, for a reader. */
export function printClaim({ statements }: Syntax, checked: Checked): Printed {
  const notation = notationOf(checked);
  const groups = new Map<readonly Premise[], Conclusion[]>();
  for (const conclusion of checked.conclusions) {
    groups.set(conclusion.premises, [...(groups.get(conclusion.premises) ?? []), conclusion]);
  }
  const sentences = Array.from(groups.values(), (group) => sentence(notation, group));
  const declarations = statements.filter((statement) => statement.kind === "for");
  const isConventional = declarations.every(({ names, domain: { kind } }) =>
    names.every(({ name }) => CONVENTIONS.includes(`${name} ${kind === "near" ? "P" : kind}`)),
  );
  if (!isConventional) {
    const inputs = listed(declarations.map((declaration) => quantifier(notation, declaration)));
    sentences.unshift({ text: `For ${inputs.text}:`, lines: [tex`\text{for } ${inputs.tex}`] });
  }
  const texts = sentences.map(({ text }, k) => (k === 1 && !isConventional ? text.replace(/^If /, "if ") : text));
  const lines = sentences.flatMap((each) => each.lines);
  const find = statements.find((statement) => statement.kind === "find");
  if (find) {
    const unknown = quantifier(notation, { names: [find.unknown], domain: find.domain });
    texts.unshift(`Find the ${find.direction} ${unknown.text} for which this holds.`);
    lines.unshift(tex`\text{find the ${find.direction} } ${unknown.tex} \text{ for which this holds:}`);
  }
  return {
    text: texts.join(" "),
    tex: lines.length > 1 ? tex`\begin{gathered} ${lines.join(tex` \\ `)} \end{gathered}` : lines[0],
  };
}
