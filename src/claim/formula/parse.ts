import { quote } from "../../text.js";
import { ID_RULE, isId } from "../claim.js";
import { suggestion } from "../suggest.js";
import { Fault, FORMULA_LIMITS, tooDeep } from "./syntax.js";
import type { Chain, Domain, End, Expression, Name, Operator, Relation, Statement, Syntax } from "./syntax.js";
import { tokensOf, type Token } from "./tokens.js";

const KEYWORDS = ["claim", "find", "for", "let", "if", "then", "part"];
/** Words that stand between expressions, and so cannot be names. */
const JOINERS = ["and", "or", "in", "near", "within", "then", "inf"];
const RELATIONS = ["<", "<=", ">", ">=", "="] as const;
const SETS = ["P", "R", "bases", "subspaces"] as const;
const EXPECTATIONS = ["true", "false", "open"] as const;

/** Recursive descent over the tokens of one statement. */
class Parser {
  private position = 0;
  private nesting = 0;
  /** `a + b + …` deepens the tree without deepening the descent, so heights are counted too. */
  private readonly heights = new Map<Expression, number>();

  constructor(private readonly tokens: readonly Token[]) {}

  private get next(): Token {
    return this.tokens[this.position];
  }

  private take<Text extends string>(...texts: readonly Text[]): Text | undefined {
    const found = texts.find((text) => text === this.next.text);
    if (found !== undefined) this.position++;
    return found;
  }

  private expected(wanted: string, advice = ""): Fault {
    const { kind, text, at } = this.next;
    const found = kind === "end" ? "the statement ends" : `found ${quote(text)}`;
    return new Fault(at, `expected ${wanted}, but ${found}${advice}`);
  }

  private need<Text extends string>(...texts: readonly Text[]): Text {
    const found = this.take(...texts);
    if (found !== undefined) return found;
    throw this.expected(
      texts.map(quote).join(" or "),
      this.next.kind === "name" ? suggestion(this.next.text, texts) : "",
    );
  }

  private list<Item>(separator: string, item: () => Item): Item[] {
    const items = [item()];
    while (this.take(separator)) items.push(item());
    return items;
  }

  private get isAtName(): boolean {
    return this.next.kind === "name" && !JOINERS.includes(this.next.text);
  }

  private name(): Name {
    if (!this.isAtName) throw this.expected("a name");
    const { text, at } = this.tokens[this.position++];
    return { name: text, at };
  }

  private node(node: Expression, children: readonly Expression[]): Expression {
    const height = 1 + children.reduce((most, child) => Math.max(most, this.heights.get(child) ?? 0), 0);
    if (height > FORMULA_LIMITS.nesting) throw tooDeep(node.at);
    this.heights.set(node, height);
    return node;
  }

  private operations(operators: readonly Operator[], first: Expression, operand: () => Expression): Expression {
    for (let left = first; ;) {
      const { at } = this.next;
      const operator = this.take(...operators);
      if (!operator) return left;
      const right = operand();
      left = this.node({ kind: "operation", operator, left, right, at }, [left, right]);
    }
  }

  private sum(): Expression {
    return this.operations(["+", "-"], this.product(), () => this.product());
  }

  private product(): Expression {
    const product = this.operations(["*", "/"], this.signed(), () => this.signed());
    if (this.isAtName || this.next.kind === "number" || this.next.text === "(") {
      throw this.expected("an operator", '; a product needs "*"');
    }
    return product;
  }

  /** An exponent is read here too, which makes -x^2 mean −(x²), and a^b^c mean a^(b^c). */
  private signed(): Expression {
    const { at } = this.next;
    // A bracket and the operation in it each take a level.
    if (++this.nesting > 2 * FORMULA_LIMITS.nesting + 1) throw tooDeep(at);
    const sign = this.take("-", "+");
    const operand = sign ? this.signed() : this.operations(["^"], this.atom(), () => this.signed());
    this.nesting--;
    return sign === "-" ? this.node({ kind: "negation", operand, at }, [operand]) : operand;
  }

  private atom(): Expression {
    const { kind, text, at } = this.next;
    if (this.take("(")) {
      const inner = this.sum();
      this.need(")");
      return inner;
    }
    if (kind !== "number" && !this.isAtName) throw this.expected('a number, a name or "("');
    this.position++;
    if (kind === "number") return { kind, text, at };
    if (!this.take("(")) return { kind: "name", name: text, at };
    const args = this.next.text === ")" ? [] : this.list(",", () => this.sum());
    this.need(")");
    return this.node({ kind: "call", name: text, args, at }, args);
  }

  private chain(keyword: "if" | "then"): Chain {
    const terms = [this.sum()];
    const relations: Relation[] = [];
    for (;;) {
      const { at } = this.next;
      const relation = this.take(...RELATIONS);
      if (!relation && relations.length > 0) return { terms, relations };
      if (!relation) throw this.expected('a comparison such as "<="');
      if (keyword === "if" && relation === "=") {
        throw new Fault(at, 'a hypothesis compares with <, <=, > or >=; to give a value a name, use "let"');
      }
      if (keyword === "then" && (relation === "<" || relation === ">")) {
        throw new Fault(at, `a conclusion cannot be strict; write "${relation}="`);
      }
      relations.push(relation);
      terms.push(this.sum());
    }
  }

  /** Undefined for infinity, which must have the sign of its end. */
  private end(sign: "-" | "+"): Expression | undefined {
    const start = this.position;
    if ((this.take("-", "+") ?? "+") === sign && this.take("inf")) return undefined;
    this.position = start;
    return this.sum();
  }

  private domain(): Domain {
    if (this.need("in", "near") === "near") {
      return { kind: "near", point: this.sum(), within: this.take("within") && this.sum() };
    }
    const opening = this.take("(", "[");
    if (opening) {
      const ended = (value: Expression | undefined, closed: boolean): End | undefined => value && { value, closed };
      const from = ended(this.end("-"), opening === "[");
      this.need(",");
      return { kind: "range", from, to: ended(this.end("+"), this.need(")", "]") === "]") };
    }
    const set = this.take(...SETS);
    if (!set) {
      throw this.expected(
        "P, R^n, R^m, R, a range such as (0, 1], bases or subspaces",
        suggestion(this.next.text, SETS),
      );
    }
    if (set !== "R") return { kind: set };
    return this.take("^") ? { kind: `R^${this.need("n", "m")}` } : { kind: "range" };
  }

  private body(keyword: string, at: number): Statement {
    if (keyword === "for") return { kind: "for", names: this.list(",", () => this.name()), domain: this.domain(), at };
    if (keyword === "find") {
      const [direction, unknown, { at: place }, domain] = [
        this.need("least", "largest"),
        this.name(),
        this.next,
        this.domain(),
      ];
      if (domain.kind === "range") return { kind: "find", direction, unknown, domain, at };
      throw new Fault(place, 'the unknown is a number, so it needs a range such as "in (0, inf)"');
    }
    if (keyword === "if" || keyword === "then") {
      return { kind: keyword, chains: this.list("and", () => this.chain(keyword)), at };
    }
    const name = this.name();
    this.need("=");
    return { kind: "let", ...name, value: this.sum() };
  }

  statement(keyword: string, at: number): Statement {
    const statement = this.body(keyword, at);
    if (this.next.kind === "end") return statement;
    const advice = this.next.text === "or" ? "; write one part for each alternative" : '; use ";" or a new line';
    throw this.expected("the end of the statement", this.next.kind === "name" ? advice : "");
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

/** The claims of a text, in order. It throws a Fault. */
export function parse(text: string): Syntax[] {
  const claims: (Syntax & { statements: Statement[] })[] = [];
  for (const { 0: piece, index: at } of text.matchAll(/#.*|[^\s;#][^;#\n\r\u2028\u2029]*/g)) {
    if (piece.startsWith("#")) continue;
    const word = /^[a-z]*\w?/i.exec(piece)?.[0] ?? "";
    const [keyword, rest, offset] = [word.toLowerCase(), piece.slice(word.length), at + word.length];
    if (!KEYWORDS.includes(keyword)) {
      throw new Fault(
        at,
        `a statement starts with claim, find, for, let, if, then or part${suggestion(word, KEYWORDS)}`,
      );
    }
    if (keyword === "claim") {
      const first = claims.at(0);
      if (first && first.id === undefined) throw new Fault(first.at, 'this stands before the first "claim" line');
      claims.push({ ...heading(rest, offset), statements: [] });
      continue;
    }
    if (claims.length === 0) claims.push({ at, expected: "true", statements: [] });
    claims[claims.length - 1].statements.push(
      keyword === "part"
        ? { kind: "part", ...wordsOf(rest, offset, "part", 1)[0] }
        : new Parser(tokensOf(rest, offset)).statement(keyword, at),
    );
  }
  return claims;
}
