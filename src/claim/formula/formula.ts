import { InputError } from "../../input-error.js";
import { printable, quote } from "../../text.js";
import { ID_RULE, isId, type Claim, type Part } from "../claim.js";
import { isMet, leavesOf, type Condition } from "../condition.js";
import type { NumberField } from "../fields.js";
import { check, type Checked, type Conclusion } from "./check.js";
import { Frame } from "./evaluate.js";
import type { Printed } from "./notation.js";
import { parse } from "./parse.js";
import { placedField } from "./placement.js";
import { requirementsFor } from "./requirements.js";
import { notationOf, printClaim } from "./sentence.js";
import {
  bodySource,
  Fault,
  FORMULA_LIMITS,
  source,
  tooLong,
  type Call,
  type Expression,
  type Syntax,
} from "./syntax.js";
import type { Term } from "./term.js";
import { findOf, unknownAsInput } from "./unknown.js";

/** A claim that was made from a formula. */
export interface FormulaClaim extends Claim {
  readonly formula: string;
  readonly syntax: Syntax;
  readonly checked: Checked;
}

export function isFormula(claim: Claim): claim is FormulaClaim {
  return claim.formula !== undefined && "checked" in claim;
}

/** Whether a formula has "=" in a hypothesis, which a search seldom meets, or in a conclusion. */
export function hasEquality(claim: Claim, where: "given" | "condition"): boolean {
  const conditions: Condition<Term>[] = isFormula(claim)
    ? claim.checked.conclusions.flatMap((each) => each[where])
    : [];
  return conditions.flatMap((condition) => leavesOf(condition)).some(({ relation }) => relation === "=");
}

/** Characters of a long line that an error shows on each side of the place. */
const MARGIN = 60;
const MOST_WARNINGS = 10;

function shown(text: string, { at, message }: Fault): string {
  const before = text.slice(0, at).split(/\r\n?|[\n\u2028\u2029]/);
  const [left, right] = [before[before.length - 1], /^.*/.exec(text.slice(at))?.[0] ?? ""];
  const start = left.length > MARGIN ? `…${left.slice(-MARGIN)}` : left.trimStart();
  const end = right.length > MARGIN ? `${right.slice(0, MARGIN)}…` : right.trimEnd();
  const place = `line ${before.length}, column ${left.length + 1}`;
  return `${place}: ${message}\n  ${printable(start + end)}\n  ${" ".repeat(start.length)}^`;
}

/** The id of a claim that has no `claim` line. It comes from the text (by FNV-1a), so that two such claims never share files. */
function idFor(body: string): string {
  let hash = 0x811c9dc5;
  for (let k = 0; k < body.length; k++) hash = Math.imul(hash ^ body.charCodeAt(k), 0x01000193);
  return `claim-${(hash >>> 8).toString(16).padStart(6, "0")}`;
}

/** If ε is the least of norms at different points, those norms by name. */
function branchesOf({ epsilon }: Conclusion, checked: Checked): [string, Term][] {
  const isOurs = (expression: Expression | undefined, word: string): expression is Call =>
    expression?.kind === "call" && expression.name === word && !checked.functions.includes(word);
  if (!epsilon || !isOurs(epsilon.expression, "min")) return [];
  const branches = epsilon.expression.args.flatMap((arg, k): [string, Term][] =>
    isOurs(arg, "norm") && arg.args.length === 2
      ? [[`norm at ${notationOf(checked).expression(arg.args[1]).text}`, epsilon.term.args[k]]]
      : [],
  );
  const count = new Map(branches).size;
  return count > 1 && count === epsilon.term.args.length ? branches : [];
}

function partOf<T>(frame: Frame<T>, conclusion: Conclusion, branches: readonly [string, Term][]): Part<T> {
  const { name, epsilon, condition } = conclusion;
  const given = frame.conditions(conclusion.given);
  const above = epsilon?.given.length ?? 0;
  const isSkipped = above > 0 && isMet(frame.num, given[Math.min(above, given.length) - 1]) === false;
  const value = (term: Term): T => (isSkipped ? frame.num.unknown : frame.number(term));
  return {
    name,
    epsilon: epsilon && value(epsilon.term),
    branches: branches.length > 0 ? Object.fromEntries(branches.map(([at, term]) => [at, value(term)])) : undefined,
    given,
    sides: () => frame.condition(condition),
  };
}

function compile(parsed: Syntax, defaultId?: string): FormulaClaim {
  const body = bodySource(parsed);
  if (body.length > FORMULA_LIMITS.claim) throw tooLong(parsed.at);
  const syntax = { ...parsed, id: parsed.id ?? defaultId ?? idFor(body) };
  const find = findOf(syntax);
  const checked = check(find ? unknownAsInput(syntax) : syntax);
  const inputs = Object.fromEntries(checked.inputs.map((input) => [input.name, placedField(input, checked)]));
  const requirementsOf = requirementsFor(checked);
  const name = find?.unknown.name ?? "";
  // Every command compiles all of our claims as it starts, and few print them.
  let printed: Printed | undefined;
  const branches = checked.conclusions.map((conclusion) => branchesOf(conclusion, checked));
  return {
    id: syntax.id,
    get statement() {
      return (printed ??= printClaim(syntax, checked)).text;
    },
    get tex() {
      return (printed ??= printClaim(syntax, checked)).tex;
    },
    expected: syntax.expected,
    equality: checked.conclusions
      .flatMap(({ condition }) => leavesOf(condition))
      .every(({ relation }) => relation === "="),
    inputs,
    unknown: find && { name, direction: find.direction, range: (inputs[name] as NumberField).range },
    formula: source(syntax),
    syntax,
    checked,
    evaluate({ barrier }, values) {
      const frame = new Frame(barrier, values, requirementsOf);
      return checked.conclusions.map((conclusion, k) => partOf(frame, conclusion, branches[k]));
    },
  };
}

/** Is told of what a text may have, but is likely to be a slip. */
export type Warn = (message: string) => void;

/** Every claim of a text. `defaultId` names one that has no `claim` line. */
export function formulas(text: string, defaultId?: string, warn?: Warn): FormulaClaim[] {
  if (defaultId !== undefined && !isId(defaultId)) throw new InputError(`the id of a claim must be ${ID_RULE}`);
  if (text.length > FORMULA_LIMITS.text) {
    throw new InputError(`the text is past the limit of ${FORMULA_LIMITS.text} characters`);
  }
  try {
    const ids = new Set<string>();
    const claims = Array.from(parse(text), (syntax) => {
      const claim = compile(syntax, defaultId);
      // Ids name files, and some file systems ignore case.
      const id = claim.id.toLowerCase();
      if (ids.has(id)) throw new Fault(syntax.at, `another claim already has the id ${quote(claim.id)}`);
      ids.add(id);
      return claim;
    });
    if (claims.length === 0) throw new InputError("there is no claim in it");
    for (const warning of claims.flatMap(({ checked }) => checked.warnings).slice(0, MOST_WARNINGS)) {
      warn?.(shown(text, warning));
    }
    return claims;
  } catch (error) {
    throw error instanceof Fault ? new InputError(shown(text, error)) : error;
  }
}

/** The one claim of a text. */
export function formula(text: string, defaultId?: string, warn?: Warn): FormulaClaim {
  const claims = formulas(text, defaultId, warn);
  if (claims.length > 1) throw new InputError(`expected one claim, but the text has ${claims.length}`);
  return claims[0];
}

/** For a claim with an unknown: the ordinary claim, of the same id, in which that is one more number input. */
export function withUnknownAsInput(claim: FormulaClaim): FormulaClaim {
  return formula(source(unknownAsInput(claim.syntax)));
}

/** For a claim with an unknown: the ordinary claim, of the same id, with `let NAME = value` in place of its `find` line. */
export function withValue(claim: FormulaClaim, value: string): FormulaClaim {
  return formula(claim.formula.replace(/^find \w+ (\S+) .*/m, (_, name: string) => `let ${name} = ${value}`));
}
