import { toExactText } from "../../arithmetic/rational/format-rational.js";
import { bitLength } from "../../arithmetic/rational/integers.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import type { Certificate } from "../../certify/certify.js";
import { RUNGS } from "../../certify/prepared-polytope.js";
import { startOf, type Case } from "../../claim/case.js";
import { entriesOf, numbersIn, type Entry } from "../../claim/fields.js";
import type { Condition } from "../../claim/condition.js";
import type { Conclusion } from "../../claim/formula/check.js";
import type { FormulaClaim } from "../../claim/formula/formula.js";
import { LEVEL } from "../../claim/formula/syntax.js";
import { barrierOf, type Term } from "../../claim/formula/term.js";
import { GREEK } from "../../claim/formula/tokens.js";
import { WORDS, type Word } from "../../claim/formula/words.js";
import { rangeText, type Range } from "../../claim/range.js";
import { printable } from "../../text.js";
import { comparedTerms, definitionsOf } from "../worked/steps.js";
import { exponentsOf } from "../worked/values.js";
import { HELPERS, NUMBERS, VERDICT } from "./python-library.js";

// A case as a Python script that decides it again, with nothing of centercheck.
// Of a user's text, only names become code, and those cannot reach anything that the script itself uses.

const KEYWORDS =
  "False None True and as assert async await break class continue def del elif else except finally for from global " +
  "if import in is lambda nonlocal not or pass raise return try while with yield";
/** The script's names of one letter. Its other short names are local to a function. */
const LETTERS = ["A", "b", "n", "m", "P", "F", "f"];
/** Whole powers up to this are written with `**`, which has no limit on the length of its result. */
const MOST_PLAIN_POWER = 4n;
/** Longer code gets a line of its own. A claim's own functions could otherwise double it at each use. */
const LONGEST_CODE = 160;
const TURNED = { "<": ">", "<=": ">=", "=": "=" };

/** The names in some code, strings and comments aside. */
function namesIn(code: string): string[] {
  return code.replace(/f?"[^"\n]*"|#.*/g, "").match(/(?<![.\w])[A-Za-z]\w*/g) ?? [];
}

function definedBy(code: string): string {
  return /^(?:@.*\n)?(?:def )?(\w+)/.exec(code)?.[1] ?? code;
}

/** A word on points or barriers prints each of its values. One of plain arithmetic does not. */
function wordCode({ python, takes, gives, means }: Word): string[] {
  if (!python.startsWith("def ")) return [];
  const isStep = [...takes, gives].some((type) => !/number|vector/.test(type));
  return [`${isStep ? "@step  " : ""}# ${means[1]}\n${python}`];
}

/** Every definition that a script may have, by its name. */
function library(): ReadonlyMap<string, string> {
  const words = [...WORDS.values()].flatMap((word) =>
    wordCode(word).map((code) => [definedBy(word.python), code] as const),
  );
  return new Map([...HELPERS.map((code) => [definedBy(code), code] as const), ...words]);
}

/** The definitions that this code needs, each after those that it needs in turn. */
function definitionsFor(code: string, left: Map<string, string>): string[] {
  return namesIn(code).flatMap((name) => {
    const definition = left.get(name);
    if (definition === undefined) return [];
    left.delete(name);
    return [...definitionsFor(definition, left), definition];
  });
}

/** A variable for each of the claim's names, which is that name if it is free. */
function variablesOf({ checked }: FormulaClaim): (name: string) => string {
  const ours = namesIn([NUMBERS, VERDICT, ...library().values(), "inside", "all"].join("\n"));
  const isShort = (name: string): boolean => name.length === 1 || [...GREEK.values()].includes(name);
  const taken = new Set([...KEYWORDS.split(" "), ...LETTERS, "omega", ...ours.filter((name) => !isShort(name))]);
  const variables = new Map<string, string>();
  for (const { name } of [...checked.inputs, ...checked.definitions]) {
    if (variables.has(name)) continue;
    let variable = name.replace(/\W/g, "_");
    while (taken.has(variable) || /^(part|term)_\d+$/.test(variable)) variable += "_";
    taken.add(variable);
    variables.set(name, variable);
  }
  return (name) => variables.get(name) ?? name;
}

function quoted(text: string): string {
  return JSON.stringify(printable(text));
}

type Data = Rational | number | readonly Data[];

/** Whole numbers as they are, and others as strings, which `exact` reads without rounding. */
function dataOf(value: Data): string {
  if (typeof value === "number") return String(value);
  if (!(value instanceof Rational)) return `[${value.map(dataOf).join(", ")}]`;
  const text = toExactText(value);
  return /^-?\d+$/.test(text) ? text : quoted(text);
}

interface Code {
  readonly text: string;
  readonly level: number;
}

function atom(text: string): Code {
  return { text, level: LEVEL.atom };
}

function within({ text, level }: Code, least: number): string {
  return level < least ? `(${text})` : text;
}

function fraction(value: Rational): string {
  return `Fraction(${dataOf(value)})`;
}

/** Writes one part of a claim as a function. A `let` gets its line just before the first comparison that needs it. */
class PartWriter {
  private readonly lines: string[] = [];
  /** How the terms that have a line by now are referred to. */
  private readonly known = new Map<Term, Code>();
  /** Within an "or", where a value may be undefined and yet not matter, a line defines a function to compute it. */
  private isLazy = false;

  constructor(
    private readonly names: ReadonlyMap<Term, string>,
    private readonly variable: (name: string) => string,
  ) {}

  /** A whole number stands bare only beside something else: between two of them Python would divide in floating point. */
  private operand(term: Term, least: number, beside?: Term): string {
    const isBare = term.value?.denominator === 1n && term.value.sign >= 0 && !beside?.value;
    return isBare && /^\d+$/.test(dataOf(term.value)) ? dataOf(term.value) : within(this.code(term), least);
  }

  private operation(operator: string, type: Term["type"], [a, b]: readonly Term[]): Code {
    if (operator !== "^") {
      const level = "+-".includes(operator) ? LEVEL.sum : LEVEL.product;
      return { text: `${this.operand(a, level, b)} ${operator} ${this.operand(b, level + 1)}`, level };
    }
    const exponent = b.value?.denominator === 1n ? b.value.numerator : 0n;
    if (type === "number" && exponent > 0n && exponent <= MOST_PLAIN_POWER) {
      return { text: `${within(this.code(a), LEVEL.atom)}**${String(exponent)}`, level: LEVEL.power };
    }
    return atom(`${type === "number" ? "power(" : "each(power, "}${this.code(a).text}, ${this.code(b).text})`);
  }

  private call(word: Word, term: Term): Code {
    const { args, type } = term;
    const name = definedBy(word.python);
    if (word.python === name && args.length === 0) return atom(name);
    if (word.orNumbers && args.length === 1 && args[0].type === "number") return this.code(args[0]);
    const list = args.map((arg) => (arg === barrierOf(term) ? "Q=" : "") + this.code(arg).text).join(", ");
    return atom(word.gives === "number or vector" && type !== "number" ? `each(${name}, ${list})` : `${name}(${list})`);
  }

  private spelt(term: Term): Code {
    const { operation, args, type } = term;
    const word = WORDS.get(operation);
    if (word) return this.call(word, term);
    switch (operation) {
      case "negation":
        return { text: `-${within(this.code(args[0]), LEVEL.power)}`, level: LEVEL.negation };
      case "entry":
        return atom(`${within(this.code(args[0]), LEVEL.atom)}[${this.code(args[1]).text} - 1]`);
      case "least slack":
        return atom(`least_slack(${args.map((arg) => this.code(arg).text).join(", ")})`);
      default:
        return this.operation(operation, type, args);
    }
  }

  private code(term: Term): Code {
    if (term.value) return atom(fraction(term.value));
    if (term.name !== undefined) return atom(this.variable(term.name));
    const known = this.known.get(term);
    if (known) return known;
    const [name, code] = [this.names.get(term), this.spelt(term)];
    if (name === undefined && code.text.length <= LONGEST_CODE) return code;
    const variable = name === undefined ? `term_${this.known.size + 1}` : this.variable(name);
    const value = name === undefined ? code.text : `let(${quoted(name)}, ${code.text})`;
    this.lines.push(this.isLazy ? `def ${variable}(): return ${value}` : `${variable} = ${value}`);
    const reference = atom(this.isLazy ? `${variable}()` : variable);
    this.known.set(term, reference);
    return reference;
  }

  private test(condition: Condition<Term>): string {
    if ("lhs" in condition) {
      const { lhs, relation = "<=", rhs, reversed } = condition;
      const [left, right] = (reversed ? [rhs, lhs] : [lhs, rhs]).map((side) => this.operand(side, LEVEL.sum));
      const compare = lhs.type === "number" && rhs.type === "number" ? "compare" : "compare_entries";
      return `${compare}(${left}, "${reversed ? TURNED[relation] : relation}", ${right})`;
    }
    const wasLazy = this.isLazy;
    this.isLazy = true;
    const branches = ("any" in condition ? condition.any : condition.all).map((each) => `lambda: ${this.test(each)}`);
    this.isLazy = wasLazy;
    return `${"any" in condition ? "either" : "both"}(${branches.join(", ")})`;
  }

  write(conclusion: Conclusion, name: string): string {
    for (const condition of conclusion.given) {
      const test = this.test(condition);
      this.lines.push(`if not ${test}: return None`);
    }
    const test = this.test(conclusion.condition);
    const body = [`print(${quoted(`Part ${conclusion.name}`)})`, ...this.lines, `return ${test}`];
    return [`def ${name}():`, ...body.map((line) => `    ${line}`)].join("\n");
  }
}

function partsCode(claim: FormulaClaim, variable: (name: string) => string): string[] {
  const { conclusions } = claim.checked;
  const names = conclusions.map((_, k) => `part_${k + 1}`);
  const parts = conclusions.map((conclusion, k) => {
    const own = definitionsOf(claim, conclusion);
    return new PartWriter(new Map(own.map(({ term, name }) => [term, name])), variable).write(conclusion, names[k]);
  });
  return [...parts, `PARTS = [${names.join(", ")}]`];
}

function valueOf({ kind, value }: Entry, n: number): Data {
  const axes = Array.from({ length: n }, (_, j) => Array.from({ length: n }, (_, k) => (j === k ? 1 : 0)));
  return kind === "subspace" ? [value.point, value.basis] : (value ?? axes);
}

function rangeTest({ lower, upper }: Range, subject: string): string {
  const from = lower ? `${fraction(lower.value)} ${lower.closed ? "<=" : "<"} ` : "";
  return from + subject + (upper ? ` ${upper.closed ? "<=" : "<"} ${fraction(upper.value)}` : "");
}

/** Reads an input, and checks it, since someone may have edited it. */
function inputCode(entry: Entry, variable: string): string[] {
  const { name, kind } = entry;
  const lines = kind === "row" ? [] : [`${variable} = let(${quoted(name)}, exact(${variable}))`];
  const demand = (test: string, what: string): string[] => [
    ...lines,
    `given(${test}, ${quoted(`${name} must ${what}`)})`,
  ];
  if (kind === "point") return demand(`min(slacks(${variable})) > 0`, "be inside P");
  if (kind === "subspace") return demand(`min(slacks(${variable}[0])) > 0`, "start inside P");
  if (kind === "row")
    return demand(`0 < ${variable} <= len(A) and copies[${variable} - 1] == 1`, "be a row with one copy");
  const range = "range" in entry ? entry.range : undefined;
  if (!range?.lower && !range?.upper) return lines;
  const test = kind === "number" ? rangeTest(range, variable) : `all(${rangeTest(range, "a")} for a in ${variable})`;
  return demand(test, `lie in ${rangeText(range)}`);
}

const SPARE_DIGITS = 25;
/** Sides smaller than 10 to the minus this are compared by their own size, since more digits would be slow. */
const LEAST_SIZE = 500;

function constantsIn(term: Term, seen: Set<Term>): Rational[] {
  if (seen.has(term)) return [];
  seen.add(term);
  return term.value ? [term.value] : term.args.flatMap((arg) => constantsIn(arg, seen));
}

/**
 * Half of the digits must show every gap that the proof rests on. The other half pay for cancellation: they are as
 * many as the proof needed, and twice the length of the longest number, since a Hessian squares the slacks.
 */
function precisionFor(claim: FormulaClaim, { polytope, inputs }: Case, proof: Certificate): string[] {
  const pairs = proof.parts.flatMap(({ separated }) => separated.map(exponentsOf));
  const scales = proof.parts.flatMap(({ scientific: { lhs, rhs } }) => [lhs?.exponent ?? 0, rhs?.exponent ?? 0]);
  const tiny = Math.min(0, ...[...pairs.map(({ size }) => size), ...scales].filter((size) => size < -LEAST_SIZE));
  const gap = Math.max(0, ...pairs.map(({ size, gap }) => Math.max(size, tiny) - gap));
  const seen = new Set<Term>();
  const constants = claim.checked.conclusions.flatMap(comparedTerms).flatMap((term) => constantsIn(term, seen));
  const longest = [...polytope.A.flat(), ...polytope.b, ...numbersIn(claim.inputs, inputs), ...constants].reduce(
    (most, { numerator, denominator }) => Math.max(most, bitLength(numerator), bitLength(denominator)),
    0,
  );
  const proved = RUNGS.find(({ name }) => name === proof.rung)?.precision ?? 0;
  const half = SPARE_DIGITS + Math.max(gap, Math.ceil(Math.max(2 * longest, proved) * Math.log10(2)));
  return [
    `DIGITS = ${2 * half}  # of the decimals, which stand in where fractions cannot`,
    `SMALL = "1e${tiny}"  # Rounded sides tie if they agree to half the digits, counted from this size at least.`,
    `TIES_ARE_EQUAL = ${proof.verdict === "undecided" ? "False" : "True"}  # If not, a tie is undecided. True where centercheck decided the case above.`,
  ];
}

const PREFACE = `# A second opinion on one case of a claim about the polytope P = {x : Ax >= b} and its barrier F.
# centercheck wrote this script, but it needs only Python 3.8 and recomputes everything from the case below.
# It works in fractions where it can. Where it must round, it says so, and is then no proof.
# It takes on trust that P is bounded. Its last line is the verdict, and it exits with 1 if the claim fails.`;

/** `proof` is the case's certificate, from which the script takes only its digits, and what to make of a tie. */
export function pythonScript(claim: FormulaClaim, instance: Case, proof: Certificate): string {
  const { A, b, copies } = instance.polytope;
  const variable = variablesOf(claim);
  const entries = entriesOf(claim.inputs, instance.inputs);
  const own = [...entries.flatMap((entry) => inputCode(entry, variable(entry.name))), ...partsCode(claim, variable)];
  const definitions = definitionsFor(own.join("\n"), new Map(library()));
  const start = !namesIn(definitions.join("\n")).includes("inside")
    ? []
    : [`inside = ${dataOf(startOf(claim.inputs, instance))}  # any point of P, to start searches from`];
  const rows = A.map(dataOf);
  const theCase = [
    rows.join().length < 100 ? `A = [${rows.join(", ")}]` : `A = [\n${rows.map((row) => `    ${row},\n`).join("")}]`,
    `b = ${dataOf(b)}`,
    `copies = ${dataOf(copies)}  # how many times each row is repeated`,
    ...entries.map((entry) => `${variable(entry.name)} = ${dataOf(valueOf(entry, A[0].length))}`),
    ...start,
    ...precisionFor(claim, instance, proof),
  ];
  const formula = claim.formula.trim().split("\n");
  const blocks = [
    [PREFACE, "#", ...formula.map((line) => `#   ${printable(line)}`)],
    ['# The case. Edit it freely; write a fraction as "1/3".', ...theCase],
    ["# Numbers, vectors and printing.", NUMBERS.trim()],
    ["# The words of the claim.", ...definitions],
    ["# The claim.", ...own, VERDICT.trim()],
  ];
  return `${blocks.map((lines) => lines.join("\n")).join("\n\n")}\n`;
}
