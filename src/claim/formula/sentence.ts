// Prints a whole claim for a reader.
import { leavesOf, type Tree } from "../condition.js";
import type { Checked, Conclusion, Premise } from "./check.js";
import { Notation, type Printed } from "./notation.js";
import { childrenOf, domainSource, expressionSource } from "./syntax.js";
import type { Chain, Domain, Expression, Relation, Statement, Syntax } from "./syntax.js";
import { WORDS } from "./words.js";

const tex = String.raw;
const RELATIONS: Record<Relation | "in", Printed> = {
  in: { text: " ∈ ", tex: tex` \in ` },
  "<": { text: " < ", tex: " < " },
  "<=": { text: " ≤ ", tex: tex` \le ` },
  ">": { text: " > ", tex: " > " },
  ">=": { text: " ≥ ", tex: tex` \ge ` },
  "=": { text: " = ", tex: " = " },
};
const SETS: Record<Exclude<Domain["kind"], "range" | "near">, Printed> = {
  P: { text: " ∈ P", tex: tex` \in P` },
  rows: { text: " any row", tex: tex`\text{ any row}` },
  bases: { text: " any basis", tex: tex`\text{ any basis}` },
  subspaces: { text: " any affine subspace", tex: tex`\text{ any affine subspace}` },
};
/** What the paper's letters stand for. A claim that keeps to them need not say so. */
const CONVENTIONS = [
  "v in P",
  "x in P",
  "y in P",
  "xi in R^n",
  "nu in R^n",
  "directions in bases",
  "subspace in subspaces",
];
/** Characters of plain text past which the TeX gets another line. */
const LINE = 90;

const same = (text: string): Printed => ({ text, tex: text });
const COMMA = { text: ", ", tex: tex`,\ ` };
const OR = { text: " or ", tex: tex`\ \text{ or }\ ` };
const AND = { text: " and ", tex: tex`\ \text{ and }\ ` };
const POWERS = { n: { text: "ⁿ", tex: "^n" }, m: { text: "ᵐ", tex: "^m" } };

function joined(pieces: readonly Printed[], between = same("")): Printed {
  return {
    text: pieces.map((piece) => piece.text).join(between.text),
    tex: pieces.map((piece) => piece.tex).join(between.tex),
  };
}

/** "a, b and c". */
function listed(pieces: readonly Printed[]): Printed {
  const last = pieces.slice(-1);
  return joined(pieces.length > 1 ? [joined(pieces.slice(0, -1), COMMA), ...last] : last, AND);
}

function chain(notation: Notation, { terms, relations }: Chain): Printed {
  return joined(
    terms.flatMap((term, k) => [...(k > 0 ? [RELATIONS[relations[k - 1]]] : []), notation.expression(term)]),
  );
}

function condition(notation: Notation, tree: Tree<Chain>, standsAlone: boolean): Printed {
  if ("terms" in tree) return chain(notation, tree);
  const [branches, word] = "all" in tree ? [tree.all, AND] : [tree.any, OR];
  const printed = joined(
    branches.map((branch) => condition(notation, branch, false)),
    word,
  );
  return standsAlone ? printed : joined([same("("), printed, same(")")]);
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
  const power = domain.power ? POWERS[domain.power] : same("");
  if (!from && !to) return joined([subject, RELATIONS.in, { text: "R", tex: tex`\mathbb{R}` }, power]);
  return joined([
    subject,
    RELATIONS.in,
    same(from?.closed ? "[" : "("),
    from ? notation.expression(from.value) : { text: "−∞", tex: tex`-\infty` },
    same(", "),
    to ? notation.expression(to.value) : { text: "∞", tex: tex`\infty` },
    same(to?.closed ? "]" : ")"),
    power,
  ]);
}

/** Two chains as one, if the second starts with that term of the first. */
function continued(first: Tree<Chain> | undefined, second: Tree<Chain>, shared: 0 | -1): Chain | undefined {
  if (!first || !("terms" in first && "terms" in second) || second.relations[0] === "in") return undefined;
  if (expressionSource(first.terms.at(shared) ?? first.terms[0]) !== expressionSource(second.terms[0]))
    return undefined;
  return { terms: [...first.terms, ...second.terms.slice(1)], relations: [...first.relations, ...second.relations] };
}

function definitionChain({ name, parameters, value, at }: Extract<Premise, { kind: "let" }>): Chain {
  const args = parameters?.map((parameter): Expression => ({ kind: "name", ...parameter }));
  return { terms: [args ? { kind: "call", name, args, at } : { kind: "name", name, at }, value], relations: ["="] };
}

/** `let eps = A` and then `if eps < 1` read as one: ε = A < 1. */
function premiseConditions(premises: readonly Premise[]): Tree<Chain>[] {
  const conditions: Tree<Chain>[] = [];
  for (const [k, premise] of premises.entries()) {
    const [first, ...others] = premise.kind === "let" ? [definitionChain(premise)] : premise.conditions;
    const before = premise.kind === "if" && k > 0 ? premises[k - 1] : undefined;
    const merged = before?.kind === "let" && !before.parameters ? continued(conditions.at(-1), first, 0) : undefined;
    if (merged) conditions.pop();
    conditions.push(merged ?? first, ...others);
  }
  return conditions;
}

/** A ≤ B and then B ≤ C read as one: A ≤ B ≤ C. */
function conclusionConditions(conclusions: readonly Conclusion[]): Tree<Chain>[] {
  const conditions: Tree<Chain>[] = [];
  for (const { written } of conclusions) {
    const merged = continued(conditions.at(-1), written, -1);
    if (merged && merged.relations.at(-1) === merged.relations.at(-2)) conditions.splice(-1, 1, merged);
    else conditions.push(written);
  }
  return conditions;
}

/** Conclusions with the same premises, as one sentence and as lines of TeX. */
function sentence(notation: Notation, conclusions: readonly Conclusion[]): { text: string; lines: string[] } {
  const { premises } = conclusions[0];
  // Definitions below the last condition come after the conclusion, as "where".
  const split = premises.findLastIndex(({ kind }) => kind === "if") + 1 || premises.length;
  const [before, then, after] = [
    premiseConditions(premises.slice(0, split)),
    conclusionConditions(conclusions),
    premiseConditions(premises.slice(split)),
  ].map((conditions) => listed(conditions.map((written) => condition(notation, written, conditions.length === 1))));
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

export function notationOf({ inputs, names, functions, entrywise }: Checked): Notation {
  const bases = inputs.filter(({ field }) => field.kind === "basis");
  return new Notation(names, { functions, entrywise, basis: bases.length === 1 ? bases[0].name : undefined });
}

function inputsOf(statements: Syntax["statements"], notation: Notation): { inputs: Printed; isConventional: boolean } {
  const declarations = statements.filter((statement) => statement.kind === "for");
  const isConventional = declarations.every(({ names, domain }) =>
    names.every(({ name }) =>
      CONVENTIONS.includes(`${name} ${domain.kind === "near" ? "in P" : domainSource(domain)}`),
    ),
  );
  return { inputs: listed(declarations.map((declaration) => quantifier(notation, declaration))), isConventional };
}

/** The `for` lines, if the statement leaves them out because they keep to the paper's conventions. */
export function unstatedInputs({ statements }: Syntax, checked: Checked): Printed | undefined {
  const { inputs, isConventional } = inputsOf(statements, notationOf(checked));
  return isConventional && inputs.text !== "" ? inputs : undefined;
}

/** The whole claim, for a reader. */
export function printClaim({ statements }: Syntax, checked: Checked): Printed {
  const notation = notationOf(checked);
  const groups = new Map<readonly Premise[], Conclusion[]>();
  for (const conclusion of checked.conclusions) {
    groups.set(conclusion.premises, [...(groups.get(conclusion.premises) ?? []), conclusion]);
  }
  const sentences = Array.from(groups.values(), (group) => sentence(notation, group));
  const { inputs, isConventional } = inputsOf(statements, notation);
  if (!isConventional) sentences.unshift({ text: `For ${inputs.text}:`, lines: [tex`\text{for } ${inputs.tex}`] });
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

function expressionsOf(statement: Statement): Expression[] {
  if (statement.kind === "let") return [statement.value];
  return "conditions" in statement ? leavesOf<Chain>({ all: statement.conditions }).flatMap(({ terms }) => terms) : [];
}

const KNOWN_TO_ALL = ["sqrt", "log", "exp", "abs", "min", "max"];

/** Each word that a claim uses and a reader may not know, as its statement prints it, with what it means. */
export function glossary({ statements }: Syntax, checked: Checked): (Printed & { readonly meaning: string })[] {
  const notation = notationOf(checked);
  const entries = new Map<string, Printed & { readonly meaning: string }>();
  const add = (expression: Expression, meaning: string): void => {
    const { text, tex } = notation.expression(expression);
    entries.set(text, { text, tex, meaning });
  };
  const visit = (expression: Expression): void => {
    childrenOf(expression).forEach(visit);
    if (expression.kind !== "name" && expression.kind !== "call") return;
    const { kind, name, at } = expression;
    const word = WORDS.get(name);
    if (!word || KNOWN_TO_ALL.includes(name)) return;
    if (kind === "call" ? checked.functions.includes(name) : word.takes.length > 0) return;
    const [parameters, meaning] = word.means;
    const args = parameters.split(", ").map((parameter): Expression => ({ kind: "name", name: parameter, at }));
    if (kind === "call" && notation.shortForm(expression)) add(expression, expressionSource(expression));
    add(kind === "call" ? { kind, name, args, at } : expression, meaning);
  };
  statements.flatMap(expressionsOf).forEach(visit);
  return [...entries.values()];
}
