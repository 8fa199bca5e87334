// Reads an expression in any of its spellings, and gives the tree of its plain one.
import { quote } from "../../text.js";
import { suggestion } from "../suggest.js";
import { readablePatterns, runsOn, type Builder, type Pattern, type Slot } from "./forms.js";
import { ambiguous, childrenOf, expressionSource, Fault, FORMULA_LIMITS, LEVEL, tooDeep } from "./syntax.js";
import type { Expression, Operator } from "./syntax.js";
import { FRACTION } from "./tex.js";
import { inAscii, isName, startsFactor, type Token } from "./tokens.js";
import { FUNCTIONS, isHiddenByValue, WORDS } from "./words.js";

/** What the lines above have defined. Only with that can ε(1 + ε) be told from f(1 + ε). */
export type Names = Map<string, "value" | "basis" | "function">;

/** Each starts a statement, even in the middle of a line, unless the claim uses it as a name. */
export const KEYWORDS = ["find", "for", "forall", "let", "if", "then"];

/** The functions that may stand before a factor with no brackets, as in √n and ln 2. */
const isOfNumber = (word: string): boolean => WORDS.get(word)?.gives === "number or vector";

function joined(left: Expression, operator: Operator, right: Expression): Expression {
  return { kind: "operation", operator, left, right, at: left.at };
}

/** Recursive descent over the tokens of one statement. */
export class ExpressionParser {
  private position = 0;
  private nesting = 0;
  /** `a + b + …` deepens the tree without deepening the descent, so heights are counted too. */
  private readonly heights = new Map<Expression, number>();
  /** What a name was split into, and has not been read yet. */
  private pending: Token[] = [];
  private previous: Token;

  constructor(
    private readonly text: string,
    private readonly tokens: readonly Token[],
    protected readonly names: Names,
  ) {
    this.previous = tokens[0];
  }

  protected peek(ahead: number): Token {
    const { pending, tokens, position } = this;
    return pending.at(ahead) ?? tokens[Math.min(position + ahead - pending.length, tokens.length - 1)];
  }

  protected get next(): Token {
    return this.peek(0);
  }

  protected advance(): Token {
    return (this.previous = this.pending.shift() ?? this.tokens[this.position++]);
  }

  protected take<Text extends string>(...texts: readonly Text[]): Text | undefined {
    const found = texts.find((text) => text === this.next.text);
    if (found !== undefined) this.advance();
    return found;
  }

  protected expected(wanted: string, advice = ""): Fault {
    const { kind, text, typed, at } = this.next;
    const found = kind === "end" ? "the statement ends" : `found ${quote(kind === "symbol" && typed ? typed : text)}`;
    return new Fault(at, `expected ${wanted}, but ${found}${advice}`);
  }

  protected need<Text extends string>(...texts: readonly Text[]): Text {
    const found = this.take(...texts);
    if (found !== undefined) return found;
    const advice = this.next.kind === "name" ? suggestion(this.next.text, texts) : "";
    throw this.expected(texts.map(quote).join(" or "), advice);
  }

  protected list<Item>(separator: string, item: () => Item): Item[] {
    const items = [item()];
    while (this.take(separator)) items.push(item());
    return items;
  }

  /** A bracket and the operation in it each take a level. */
  protected nested<Result>(read: () => Result): Result {
    if (++this.nesting > 2 * FORMULA_LIMITS.nesting + 1) throw tooDeep(this.next.at);
    const result = read();
    this.nesting--;
    return result;
  }

  protected isKeyword({ kind, text }: Token): boolean {
    return kind === "name" && KEYWORDS.includes(text.toLowerCase()) && !this.names.has(text);
  }

  private isValue(name: string): boolean {
    return (WORDS.has(name) && !FUNCTIONS.has(name)) || (this.names.get(name) ?? "function") !== "function";
  }

  private isFunction(name: string): boolean {
    const own = this.names.get(name);
    return own === "function" || (FUNCTIONS.has(name) && !(own && isHiddenByValue(name)));
  }

  private isKnown(name: string): boolean {
    return this.names.has(name) || WORDS.has(name);
  }

  private get isAtFactor(): boolean {
    return startsFactor(this.next) && !this.isKeyword(this.next);
  }

  private heightOf(node: Expression): number {
    const height =
      this.heights.get(node) ?? childrenOf(node).reduce((most, child) => Math.max(most, this.heightOf(child) + 1), 0);
    this.heights.set(node, height);
    return height;
  }

  /** The node that was read from `start` up to here. */
  private node(start: Token, fields: Expression): Expression {
    const node = { ...fields, typed: this.text.slice(start.at, this.previous.end).trim() };
    if (this.heightOf(node) > FORMULA_LIMITS.nesting) throw tooDeep(node.at);
    return node;
  }

  /** A word that a sign stands for. */
  private call(at: number, name: string, ...args: Expression[]): Expression {
    if (this.names.get(name) !== "function") return { kind: "call", name, args, at };
    throw new Fault(at, `this stands for the built-in ${name}, which the claim has redefined; rename its own`);
  }

  protected sum(): Expression {
    const start = this.next;
    for (let left = this.product(); ;) {
      const { at } = this.next;
      const operator = this.take("+", "-");
      if (!operator) return left;
      left = this.node(start, { kind: "operation", operator, left, right: this.product(), at });
    }
  }

  private product(): Expression {
    const start = this.next;
    let [left, followsDivisor] = [this.signed(), false];
    for (;;) {
      const [before, { at, typed, kind, text }] = [this.previous, this.next];
      const operator = this.take("*", "/");
      if (!operator && !this.isAtFactor) return left;
      if (!operator && kind === "number") throw this.expected("an operator", '; before a number, a product needs "*"');
      const right = this.signed();
      if (!operator && followsDivisor && left.kind === "operation") {
        const factor = expressionSource(right, LEVEL.negation);
        const longer = joined(left.left, "/", joined(left.right, "*", right));
        throw ambiguous(at, `(${expressionSource(left)}) * ${factor}`, expressionSource(longer));
      }
      const isMixedNumber = text === FRACTION && before.kind === "number" && left.kind === "number";
      if (isMixedNumber && childrenOf(right).every((half) => half.kind === "number")) {
        throw ambiguous(at, expressionSource(joined(left, "*", right)), expressionSource(joined(left, "+", right)));
      }
      const spelling = operator ? { sign: typed } : { sign: "", isLikeCall: before.kind === "name" && text === "(" };
      left = this.node(start, { kind: "operation", operator: operator ?? "*", left, right, at, ...spelling });
      followsDivisor = operator === "/";
    }
  }

  /** An exponent is read here too, which makes -x^2 mean −(x²), and a^b^c mean a^(b^c). */
  private signed(): Expression {
    return this.nested(() => {
      const start = this.next;
      const sign = this.take("-", "+");
      if (!sign) return this.power();
      const operand = this.signed();
      return sign === "-" ? this.node(start, { kind: "negation", operand, at: start.at }) : operand;
    });
  }

  private power(): Expression {
    const start = this.next;
    const left = this.suffixed();
    const { at, typed } = this.next;
    if (!this.take("^")) return left;
    const right = this.signed();
    const [last, { kind, followsSpace }] = [this.previous, this.next];
    const touchesFactor = typed !== "" && !followsSpace && this.isAtFactor;
    if (touchesFactor && (last.kind === "name" || (last.kind === "number" && kind === "name"))) {
      throw this.outsideOrInside(right, (exponent) => joined(left, "^", exponent));
    }
    return this.node(start, { kind: "operation", operator: "^", left, right, at });
  }

  /** The fault for what comes next, which could act on the whole of `around(inner)`, or on `inner` alone. */
  private outsideOrInside(inner: Expression, around: (inner: Expression) => Expression): Fault {
    const { at } = this.next;
    const operator = this.take("^", "/") ?? "*";
    const right = this.signed();
    const readings = [joined(around(inner), operator, right), around(joined(inner, operator, right))];
    return ambiguous(at, expressionSource(readings[0]), expressionSource(readings[1]));
  }

  /** An atom with its entries, as in u[i], and its inner product, as in uᵀw. */
  private suffixed(): Expression {
    const start = this.next;
    for (let left = this.atom(); ;) {
      const [first, { at }] = [left, this.next];
      if (this.take("[")) {
        const row = this.sum();
        this.need("]");
        left = this.node(start, { kind: "entry", vector: first, row, at });
      } else if (this.take("ᵀ") ?? (!this.names.has("T") && this.takeSigns(["^", "T"], { mark: "#", argument: 1 }))) {
        const dot = (last: Expression): Expression => this.call(at, "dot", first, last);
        const second = this.nested(() => this.atom());
        left = this.node(start, this.withLastArgument(second, dot));
      } else return left;
    }
  }

  /** A form that ends in an argument with nothing to close it. */
  private withLastArgument(last: Expression, form: (last: Expression) => Expression): Expression {
    const whole = form(last);
    const { kind, text, followsSpace } = this.next;
    const word = whole.kind === "call" && isOfNumber(whole.name) ? whole.name : undefined;
    // √n t, √n‖d‖ and √n/2 are usual in print, where ln n t and ln n/2 are not.
    const touchesRoot = this.isAtFactor && !followsSpace && (kind === "name" || text === "(");
    const reaches = word === "sqrt" ? touchesRoot : word && (this.isAtFactor || text === "/");
    if (text === "^" || reaches) throw this.outsideOrInside(last, form);
    return whole;
  }

  private atom(prefersValue = false): Expression {
    const start = this.next;
    const { kind, text, at } = start;
    if (this.take("(")) return this.bracketed();
    if (this.take(FRACTION)) {
      const [left, right] = [this.half(), this.half()];
      return this.node(start, { kind: "operation", operator: "/", left, right, at });
    }
    const isCall = this.peek(1).text === "(" && !(this.isValue(text) && (prefersValue || !this.isFunction(text)));
    if (kind !== "number" && !this.isValue(text) && !(isCall && this.isFunction(text))) {
      const form = this.form();
      if (form) return this.node(start, form);
      if (!isName(start)) throw this.expected('a number, a name or "("');
      if (this.respellName()) return this.atom(prefersValue);
    }
    this.advance();
    if (kind === "number") return this.node(start, { kind, text, at });
    if (!isCall) return this.node(start, { kind: "name", name: text, at });
    this.advance();
    const args = this.next.text === ")" ? [] : this.list(",", () => this.sum());
    this.need(")");
    return this.node(start, { kind: "call", name: text, args, at });
  }

  /** What follows an opening bracket. */
  private bracketed(): Expression {
    const inner = this.sum();
    if (this.next.text === ",") {
      throw this.expected('")"', "; only a function takes a list, and a name that the claim defines hides a function");
    }
    this.need(")");
    return inner;
  }

  /** Above or below the line of a fraction in TeX: a group, or one character. */
  private half(): Expression {
    const { kind, typed } = this.next;
    if (kind === "number" ? typed.length > 1 : kind !== "name" && typed !== "{") throw this.expected('"{"');
    return this.nested(() => this.atom(true));
  }

  /** Reads an unknown name as x_1 for x₁ or the reverse, or as known names of which no two are Latin, such as σμ. */
  private respellName(): boolean {
    const token = this.next;
    if (this.isKnown(token.text)) return false;
    const namesake = ["", "_"]
      .map((gap) => token.text.replace(/_?(?=\d{1,9}'*$)/, gap))
      .find((name) => this.names.has(name));
    const pieces = namesake ? [namesake] : (token.typed.match(/(?:[A-Za-z]+|\p{L})[\p{N}_'′]*/gu) ?? []).map(inAscii);
    if (pieces.length > FORMULA_LIMITS.nesting || !pieces.every((piece) => this.isKnown(piece))) return false;
    this.replaceNext(pieces);
    return true;
  }

  private replaceNext(names: readonly string[]): void {
    const token = this.pending.shift() ?? this.tokens[this.position++];
    const pieces = names.map((text, k) => ({
      ...token,
      text,
      typed: text,
      followsSpace: k === 0 && token.followsSpace,
    }));
    this.pending = [...pieces, ...this.pending];
  }

  /** Whether those signs come next. The last may have run into the argument that follows it, as in Ad. */
  private isAtSigns(signs: readonly string[], slot?: Slot): boolean {
    return signs.every((sign, k) => {
      const [token, after] = [this.peek(k), this.peek(k + 1)];
      if (k < signs.length - 1) return token.text === sign;
      // x*t and x * t are products with an x that was never defined.
      if (sign === "*" && (token.followsSpace || (startsFactor(after) && !after.followsSpace))) return false;
      if (token.text === sign) return slot?.mark !== "#" || token.kind !== "name" || startsFactor(after);
      const isJoined = slot !== undefined && token.kind === "name" && runsOn(sign) && token.text.startsWith(sign);
      return (
        isJoined && !this.isKnown(token.text) && (sign.endsWith("_") || this.isKnown(token.text.slice(sign.length)))
      );
    });
  }

  private takeSigns(signs: readonly string[], slot?: Slot): boolean {
    if (!this.isAtSigns(signs, slot)) return false;
    for (const sign of signs) {
      if (this.next.text !== sign) this.replaceNext([sign, this.next.text.slice(sign.length)]);
      this.advance();
    }
    return true;
  }

  private basis(at: number): Expression[] {
    const bases = [...this.names].filter(([, kind]) => kind === "basis");
    if (bases.length > 1) throw new Fault(at, "the claim has several bases; write cycle(v, D) or excursion(v, D)");
    return bases.map(([name]) => ({ kind: "name", name, at }));
  }

  /** A printed form. All that fit so far are followed together, and the one with the most signs wins. */
  private form(): Expression | undefined {
    const { at } = this.next;
    const builder: Builder = { at, call: (...call) => this.call(at, ...call), basis: () => this.basis(at) };
    const found: Expression[] = [];
    for (let patterns = readablePatterns((name) => this.names.has(name)); ;) {
      const k = found.length;
      const fitting = patterns.filter(({ signs, slots }) => this.isAtSigns(signs[k], slots.at(k)));
      if (fitting.length === 0 && k === 0) return undefined;
      if (fitting.length === 0) throw this.expected(quote(patterns[0].signs[k].join("").replace(/[⎹⟧]/, "|")));
      const longest = fitting.reduce((a, b) => (b.signs[k].length > a.signs[k].length ? b : a));
      this.takeSigns(longest.signs[k], longest.slots.at(k));
      if (k === longest.slots.length) return this.meaningOf(longest, builder, found);
      patterns = fitting.filter(({ signs, slots }) => signs[k].length === longest.signs[k].length && k < slots.length);
      const { mark } = longest.slots[k];
      found.push(mark === "$" ? this.sum() : this.nested(() => this.atom(mark === "@")));
    }
  }

  private meaningOf({ slots, meaning }: Pattern, builder: Builder, found: readonly Expression[]): Expression {
    const build = (last: Expression): Expression => {
      const args: Expression[] = [];
      for (const [k, { argument }] of slots.entries()) args[argument] = k < slots.length - 1 ? found[k] : last;
      return meaning(builder, ...args);
    };
    const last = found[found.length - 1];
    return slots.at(-1)?.mark === "#" ? this.withLastArgument(last, build) : build(last);
  }
}
