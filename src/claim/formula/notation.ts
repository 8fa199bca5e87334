import { LEVEL, type Expression } from "./syntax.js";
import { GREEK, SUBSCRIPTS, SUPERSCRIPTS } from "./tokens.js";
import { WORDS, type Form } from "./words.js";

/** One thing in plain text and in TeX. */
export interface Printed {
  readonly text: string;
  readonly tex: string;
}

interface Piece extends Printed {
  readonly level: number;
  /** Where it differs: a fraction in TeX needs no brackets in a product. */
  readonly texLevel?: number;
}

const tex = String.raw;

/** The paper's short forms for what starts from v, each with the letter that it uses. */
const FROM_V: ReadonlyMap<string, readonly [letter: string, form: Form]> = new Map([
  ["newton", ["x", ["x*", "x^*", LEVEL.power]]],
  ["cycle", ["y", ["yⁿ", "y^n", LEVEL.power]]],
  ["excursion", ["y", ["max_k ‖yᵏ − v‖_v", tex`\max_k \|y^k - v\|_v`, LEVEL.sum]]],
]);

const NAMES = new Map<string, Piece>([
  ...Array.from(GREEK, ([text, name]) => {
    return [name, { text, tex: name === "eps" ? tex`\varepsilon` : `\\${name}`, level: LEVEL.atom }] as const;
  }),
  ["xf", { text: "xᶠ", tex: "x^f", level: LEVEL.power }],
  ["xq", { text: "x^q", tex: "x^q", level: LEVEL.power }],
  ["subspace", { text: "S", tex: "S", level: LEVEL.atom }],
]);

function bracketed(piece: Piece, least: number): Piece {
  const isTall = piece.tex.includes(tex`\frac`);
  const inBrackets = isTall ? tex`\left(${piece.tex}\right)` : `(${piece.tex})`;
  return {
    text: piece.level < least ? `(${piece.text})` : piece.text,
    tex: (piece.texLevel ?? piece.level) < least ? inBrackets : piece.tex,
    level: Math.max(piece.level, least),
  };
}

/** A minus sign never follows another sign directly. */
function afterSign(piece: Piece, least: number): Piece {
  return bracketed(piece, piece.text.startsWith("−") ? LEVEL.atom : least);
}

function inDigits(digits: string, alphabet: string): string {
  return digits.replace(/\d/g, (digit) => alphabet[Number(digit)]);
}

/** What stands between two factors: nothing where they cannot run together, and a dot where they could mislead. */
function productSign(left: string, right: string): string {
  if (/^[\d.]/.test(right) || (right.startsWith("(") && /\p{L}[₀-₉']*$/u.test(left))) return "·";
  const isClosed = /(^|[ (−])[\d.]+$|\)[²³]?$/.test(left) && !left.includes("√");
  return isClosed && /^([(‖√]|\p{L}(?![A-Za-z]))/u.test(right) ? "" : " ";
}

/** Without brackets, a/b·c could be read as a/(b·c). */
function leftFactor(piece: Piece): Piece {
  return bracketed(piece, piece.texLevel === LEVEL.root ? LEVEL.root : LEVEL.product);
}

function product(left: Piece, right: Piece): Piece {
  const [a, b] = [leftFactor(left), afterSign(right, LEVEL.negation)];
  const sign = productSign(a.text, b.text);
  const texSign = sign === "·" || (/\d$/.test(a.tex) && /^\\t?frac/.test(b.tex)) ? tex` \cdot ` : sign ? tex`\,` : " ";
  return { text: a.text + sign + b.text, tex: a.tex + texSign + b.tex, level: LEVEL.product };
}

function operation(
  { operator, right: written }: Extract<Expression, { kind: "operation" }>,
  left: Piece,
  right: Piece,
): Piece {
  if (operator === "*") return product(left, right);
  if (operator === "/") {
    const sign = written.kind === "number" ? "/" : " / ";
    const text = leftFactor(left).text + sign + afterSign(right, LEVEL.negation).text;
    const command = /^[\d.]+\/[\d.]+$/.test(text) ? tex`\tfrac` : tex`\frac`;
    return { text, tex: `${command}{${left.tex}}{${right.tex}}`, level: LEVEL.product, texLevel: LEVEL.root };
  }
  if (operator === "^") {
    const base = bracketed(left, LEVEL.atom);
    const isWhole = /^−?\d+$/.test(right.text);
    const raised = isWhole
      ? inDigits(right.text, SUPERSCRIPTS).replace("−", "⁻")
      : `^${bracketed(right, LEVEL.atom).text}`;
    return { text: base.text + raised, tex: `${base.tex}^{${right.tex}}`, level: LEVEL.power };
  }
  const [a, b] = [bracketed(left, LEVEL.sum), afterSign(right, LEVEL.product)];
  const text = `${a.text} ${operator === "-" ? "−" : "+"} ${b.text}`;
  return { text, tex: `${a.tex} ${operator} ${b.tex}`, level: LEVEL.sum };
}

function filled([text, texForm, level = LEVEL.atom]: Form, args: readonly Piece[]): Piece {
  const fill = (form: string, key: keyof Printed): string =>
    form.replace(/([$#@])(\d)/g, (_, mark: string, k: string) => {
      const arg = args[Number(k)];
      if (mark === "@") return /^[\p{L}\p{N}'*]+$/u.test(arg.text) ? arg.text : `(${arg.text})`;
      return bracketed(arg, mark === "#" ? LEVEL.atom : LEVEL.sum)[key];
    });
  return { text: fill(text, "text"), tex: fill(texForm, "tex"), level };
}

/** Prints the expressions of one claim as the paper would, but never with a letter that the claim uses otherwise. */
export class Notation {
  /** The arguments that each short form has stood for. */
  private readonly meanings = new Map<string, string>();

  constructor(private readonly defined: ReadonlySet<string>) {}

  name(name: string): Piece {
    const special = NAMES.get(name);
    if (special && !this.defined.has(special.text)) return special;
    const [, stem, digits, primes] = /^(.+?)(\d*)('*)$/.exec(name) ?? ["", name, "", ""];
    const letter = [...GREEK.values()].includes(stem) ? NAMES.get(stem) : undefined;
    const texStem = letter?.tex ?? (stem.length > 1 ? tex`\mathrm{${stem.replaceAll("_", tex`\_`)}}` : stem);
    return {
      text: (letter?.text ?? stem) + inDigits(digits, SUBSCRIPTS) + primes,
      tex: texStem + (digits && `_{${digits}}`) + primes,
      level: primes ? LEVEL.power : LEVEL.atom,
    };
  }

  private call(name: string, args: readonly Piece[]): Piece {
    const list = (key: keyof Printed): string => args.map((arg) => bracketed(arg, LEVEL.sum)[key]).join(", ");
    const short = FROM_V.get(name);
    if (short && args[0].text === "v" && !this.defined.has(short[0])) {
      if (!this.meanings.has(short[0])) this.meanings.set(short[0], list("text"));
      if (this.meanings.get(short[0]) === list("text")) return filled(short[1], args);
    }
    const form = WORDS.get(name)?.form;
    // A before a longer name would read as one word.
    const isUnclear = form?.[0].startsWith("A") && (this.defined.has("A") || /^[A-Za-z]{2}/.test(args[0].text));
    if (form && !isUnclear) return filled(form, args);
    const texName = name.length > 1 ? tex`\operatorname{${name}}` : name;
    return { text: `${name}(${list("text")})`, tex: `${texName}(${list("tex")})`, level: LEVEL.atom };
  }

  expression(expression: Expression): Piece {
    switch (expression.kind) {
      case "number": {
        const { text } = expression;
        const scientific = text.replace(/e\+?(.*)/i, tex` \cdot 10^{$1}`);
        return { text, tex: scientific, level: scientific === text ? LEVEL.atom : LEVEL.product };
      }
      case "name":
        return this.name(expression.name);
      case "negation": {
        const operand = afterSign(this.expression(expression.operand), LEVEL.negation);
        return { text: `−${operand.text}`, tex: `-${operand.tex}`, level: LEVEL.negation };
      }
      case "operation":
        return operation(expression, this.expression(expression.left), this.expression(expression.right));
      case "call":
        return this.call(
          expression.name,
          expression.args.map((arg) => this.expression(arg)),
        );
    }
  }
}
