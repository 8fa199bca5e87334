// Reads the statements of a text. expression-parser.ts reads what stands in them.
import { ID_RULE, isId } from "../claim.js";
import type { Tree } from "../condition.js";
import { suggestion } from "../suggest.js";
import { withSidedBars } from "./bars.js";
import { ExpressionParser, KEYWORDS, type Names } from "./expression-parser.js";
import { Fault, FORMULA_LIMITS, tooLong } from "./syntax.js";
import type { Chain, Domain, End, Expression, Interval, Name, Relation, Statement, Syntax } from "./syntax.js";
import { isName, isRelation, RELATIONS, tokensOf } from "./tokens.js";

const SETS = ["P", "R", "rows", "bases", "subspaces"] as const;
const EXPECTATIONS = ["true", "false", "open"] as const;

/** What "and" joins at the top of a condition. */
function conjuncts(condition: Tree<Chain>): readonly Tree<Chain>[] {
  return "all" in condition ? condition.all : [condition];
}

/** What stands between two semicolons or line ends. */
class LineParser extends ExpressionParser {
  private name(): Name {
    if (!isName(this.next)) throw this.expected("a name");
    const { text, at } = this.advance();
    return { name: text, at };
  }

  private define(names: readonly Name[], kind: "value" | "basis" | "function"): void {
    for (const { name } of names) this.names.set(name, kind);
  }

  private chain(): Chain {
    const terms = [this.sum()];
    if (this.take("in")) {
      if (["(", "["].includes(this.next.text)) throw this.expected("P or a barrier", "; for a range, write a < t <= b");
      return { terms: [...terms, this.sum()], relations: ["in"] };
    }
    const relations: Relation[] = [];
    for (let relation; (relation = this.take(...RELATIONS)); terms.push(this.sum())) relations.push(relation);
    if (relations.length === 0) throw this.expected('a comparison such as "<="');
    return { terms, relations };
  }

  /** Whether a bracket opens here that holds a comparison, which no expression does. */
  private get isAtBracketedCondition(): boolean {
    for (let [ahead, depth] = [0, 0]; ahead === 0 || depth > 0; ahead++) {
      const token = this.peek(ahead);
      if (token.kind === "end" || ahead > FORMULA_LIMITS.claim) break;
      if (depth > 0 && (isRelation(token) || token.text === "in")) return true;
      depth += token.text === "(" ? 1 : token.text === ")" ? -1 : 0;
    }
    return false;
  }

  private condition(): Tree<Chain> {
    const simple = (): Tree<Chain> => {
      if (!this.isAtBracketedCondition) return this.chain();
      this.advance();
      const inner = this.nested(() => this.condition());
      this.need(")");
      return inner;
    };
    const conjunction = (): Tree<Chain> => {
      const all = this.list("and", simple).flatMap(conjuncts);
      return all.length > 1 ? { all } : all[0];
    };
    const any = this.list("or", conjunction).flatMap((branch) => ("any" in branch ? branch.any : [branch]));
    return any.length > 1 ? { any } : any[0];
  }

  /** Undefined for infinity, which must have the sign of its end. */
  private end(sign: "-" | "+"): Expression | undefined {
    const signs = this.next.text === sign ? 1 : 0;
    if (this.peek(signs).text !== "inf" || (sign === "-" && signs === 0)) return this.sum();
    this.take(sign);
    this.advance();
    return undefined;
  }

  /** What follows the names in `for t > 0`, added to the range so far. */
  private limited(range: Interval): Interval {
    const relation = range.from ? this.need("<", "<=") : this.need("<", "<=", ">", ">=");
    const isLower = relation.startsWith(">");
    const value = this.end(isLower ? "-" : "+");
    return { ...range, [isLower ? "from" : "to"]: value && { value, closed: relation.endsWith("=") } };
  }

  private withPower(range: Interval): Interval {
    return this.take("^") ? { ...range, power: this.need("n", "m") } : range;
  }

  private domain(): Domain {
    if (isRelation(this.next)) return this.limited({ kind: "range" });
    if (this.need("in", "near") === "near") {
      return { kind: "near", point: this.sum(), within: this.take("within") && this.sum() };
    }
    const opening = this.take("(", "[");
    if (opening) {
      const ended = (value: Expression | undefined, closed: boolean): End | undefined => value && { value, closed };
      const from = ended(this.end("-"), opening === "[");
      this.need(",");
      return this.withPower({ kind: "range", from, to: ended(this.end("+"), this.need(")", "]") === "]") });
    }
    const set = this.take(...SETS);
    if (set) return set === "R" ? this.withPower({ kind: "range" }) : { kind: set };
    const { text } = this.next;
    throw this.expected(
      "P, R^n, R^m, R, a range such as (0, 1], rows, bases or subspaces",
      this.names.has(text)
        ? `; for points inside a barrier, follow "for y in P" with "if y in ${text}"`
        : suggestion(
            text,
            SETS.filter((set) => !text.startsWith(`${set}_`)),
          ),
    );
  }

  /** `x, y in P`, `t > 0` or `0 < t <= 1`. */
  private declaration(at: number): Statement {
    const value = isName(this.next) ? undefined : this.sum();
    const from = value && { value, closed: this.need("<", "<=") === "<=" };
    const names = this.list(",", () => this.name());
    const lower: Interval | undefined = from && { kind: "range", from };
    const domain = lower && isRelation(this.next) ? this.limited(lower) : (lower ?? this.domain());
    this.define(names, domain.kind === "bases" ? "basis" : "value");
    return { kind: "for", names, domain, at };
  }

  private declarations(at: number): Statement[] {
    // In `for all in P`, that is the name of a point.
    if (this.next.text === "all" && (isName(this.peek(1)) || this.peek(1).kind === "number")) this.advance();
    const statements = [this.declaration(at)];
    while (!this.isKeyword(this.peek(1)) && this.peek(1).kind !== "end" && this.take(",", "and")) {
      statements.push(this.declaration(this.next.at));
    }
    return statements;
  }

  private find(at: number): Statement {
    const [direction, unknown] = [this.need("least", "largest"), this.name()];
    const place = this.next.at;
    const domain = this.domain();
    if (domain.kind !== "range" || domain.power) {
      throw new Fault(place, 'the unknown is a number, so it needs a range such as "in (0, inf)"');
    }
    this.define([unknown], "value");
    return { kind: "find", direction, unknown, domain, at };
  }

  private definition(): Statement {
    const name = this.name();
    const parameters = this.take("(") && this.list(",", () => this.name());
    const hidden = (parameters ?? []).map((parameter) => [parameter.name, this.names.get(parameter.name)] as const);
    if (parameters) {
      this.need(")");
      this.define([name], "function");
      this.define(parameters, "value");
    }
    this.need("=");
    const value = this.sum();
    for (const [parameter, kind] of hidden) {
      if (kind) this.names.set(parameter, kind);
      else this.names.delete(parameter);
    }
    this.define([name], parameters ? "function" : "value");
    return { kind: "let", ...name, parameters, value };
  }

  private body(keyword: string, at: number): Statement[] {
    if (keyword === "if" || keyword === "then") {
      return [{ kind: keyword, conditions: conjuncts(this.condition()), at }];
    }
    return keyword === "let" ? [this.definition()] : keyword === "find" ? [this.find(at)] : this.declarations(at);
  }

  /** One statement, or several, as in `if A then B`. */
  statements(keyword: string, at: number): Statement[] {
    const statements = this.body(keyword, at);
    for (this.take(",", ":", "."); this.isKeyword(this.next); this.take(",", ":", ".")) {
      const token = this.advance();
      statements.push(...this.body(token.text.toLowerCase(), token.at));
    }
    if (this.next.kind === "end") return statements;
    throw this.expected("the end of the statement", this.next.kind === "name" ? '; use ";" or a new line' : "");
  }
}

/** The words after `claim` or `part`. An id such as corollary-2.5 is one word, though it would be three tokens. */
function wordsOf(rest: string, offset: number, keyword: string, most: number): Name[] {
  const words = Array.from(rest.matchAll(/\S+/g), (match) => ({ name: match[0], at: offset + match.index }));
  if (words.length === 0 || !isId(words[0].name)) {
    throw new Fault(words.at(0)?.at ?? offset, `the name of a ${keyword} must be ${ID_RULE}`);
  }
  if (words.length > most) throw new Fault(words[most].at, 'expected the end of the statement; use ";" or a new line');
  return words;
}

function heading(rest: string, offset: number): Omit<Syntax, "statements"> {
  const [{ name: id, at }, ...words] = wordsOf(rest, offset, "claim", 3);
  const [first, second] = words.map(({ name }) => name.toLowerCase());
  const expected = words.length === 0 ? "true" : EXPECTATIONS.find((word) => first === "expected" && second === word);
  if (expected) return { id, expected, at };
  const wrong = words.at(first === "expected" ? -1 : 0)?.at ?? at;
  throw new Fault(wrong, 'after its id, a claim may have only "expected true", "expected false" or "expected open"');
}

/** A semicolon after a backslash is a space of TeX. */
const PIECES = /#.*|[^\s;#](?:[^;#\n\r\u2028\u2029]+|(?<=\\);)*/g;

/** One claim while it is being read. */
class ClaimParser {
  private readonly statements: Statement[] = [];
  private names: Names = new Map();
  /** The names above the first `part`. */
  private shared?: Names;
  /** Its standard spelling has at least this many characters. A claim that is far too long is refused unread. */
  private length = 0;

  constructor(
    private readonly text: string,
    readonly heading: Omit<Syntax, "statements">,
  ) {}

  get syntax(): Syntax {
    return { ...this.heading, statements: this.statements };
  }

  private grow(characters: number): void {
    this.length += characters;
    if (this.length > 2 * FORMULA_LIMITS.claim) throw tooLong(this.heading.at);
  }

  read(keyword: string, at: number, rest: string, offset: number): void {
    this.grow(keyword.length);
    if (keyword === "part") {
      this.statements.push({ kind: "part", ...wordsOf(rest, offset, "part", 1)[0] });
      this.names = new Map((this.shared ??= this.names));
      return;
    }
    const tokens = tokensOf(rest, offset);
    this.grow(tokens.filter(({ kind }) => kind !== "symbol").length);
    this.statements.push(...new LineParser(this.text, withSidedBars(tokens), this.names).statements(keyword, at));
  }
}

/** The claims of a text, one at a time. It throws a Fault. */
export function* parse(text: string): Generator<Syntax, void> {
  let claim: ClaimParser | undefined;
  for (const { 0: piece, index: at } of text.matchAll(PIECES)) {
    if (piece.startsWith("#")) continue;
    const word = /^(?:∀|\\forall|[a-z]*\w?)/i.exec(piece)?.[0] ?? "";
    const keyword = word.toLowerCase().replace(/∀|\\forall/, "for");
    const [rest, offset] = [piece.slice(word.length), at + word.length];
    if (keyword === "claim") {
      if (claim && !claim.heading.id) throw new Fault(claim.heading.at, 'this stands before the first "claim" line');
      if (claim) yield claim.syntax;
      claim = new ClaimParser(text, heading(rest, offset));
    } else if (keyword === "part" || KEYWORDS.includes(keyword)) {
      (claim ??= new ClaimParser(text, { at, expected: "true" })).read(keyword, at, rest, offset);
    } else {
      const advice = suggestion(word, [...KEYWORDS, "claim", "part"]);
      throw new Fault(at, `a statement starts with claim, find, for, let, if, then or part${advice}`);
    }
  }
  if (claim) yield claim.syntax;
}
