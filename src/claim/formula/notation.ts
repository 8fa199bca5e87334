// Prints an expression as a paper would. What it prints, the parser reads back with the same meaning.
import { FROM_V, isFree, PAPER_NAMES } from "./forms.js";
import { LEVEL, type Call, type Expression, type Operation } from "./syntax.js";
import { inDigits, SUBSCRIPTS } from "./tex.js";
import { GREEK, SUPERSCRIPTS } from "./tokens.js";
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
  /** Whether it ends in an argument with nothing to close it. */
  readonly endsOpen?: boolean;
  /** Whether it is a plain name, which needs no brackets as a subscript. */
  readonly isName?: boolean;
}

const tex = String.raw;

const LETTERS = new Map(
  Array.from(GREEK, ([text, name]) => [name, { text, tex: name === "eps" ? tex`\varepsilon` : `\\${name}` }]),
);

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

/** What stands between two factors: nothing where they cannot run together, and a dot where they could mislead. */
function productSign(left: string, right: string): string {
  if (/^[\d.]/.test(right) || (right.startsWith("(") && /\p{L}[₀-₉']*$/u.test(left))) return "·";
  const isClosed = /(^|[ (−])[\d.]+$|\)[²³]?$/.test(left) && !/[√^]/.test(left);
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

/** Its left side may end in an argument, as Ad does, that would seem to run on. */
function entrywiseProduct(left: Piece, right: Piece): Piece {
  const [a, b] = [left.endsOpen ? bracketed(left, LEVEL.atom) : leftFactor(left), afterSign(right, LEVEL.negation)];
  return { text: `${a.text} ∘ ${b.text}`, tex: tex`${a.tex} \circ ${b.tex}`, level: LEVEL.product };
}

function operation({ operator, right: written }: Operation, left: Piece, right: Piece): Piece {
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
      if (mark === "@") return arg.isName ? arg.text : `(${arg.text})`;
      return bracketed(arg, mark === "#" ? LEVEL.atom : LEVEL.sum)[key];
    });
  return { text: fill(text, "text"), tex: fill(texForm, "tex"), level, endsOpen: level === LEVEL.product };
}

/** Whether a form would be hard to read with these arguments: bars inside the same bars, or A before a longer name. */
function isUnclear([text]: Form, args: readonly Piece[]): boolean {
  const bar = /^[|‖]/.exec(text)?.[0];
  return bar ? args[0].text.includes(bar) : text.startsWith("A") && /^[A-Za-z]{2}/.test(args[0].text);
}

/** What the printer must know of a claim, beyond its names. */
interface Setting {
  /** The names of its own functions. */
  readonly functions?: readonly string[];
  readonly entrywise?: ReadonlySet<Expression>;
  /** The name of its basis, if it has just one. */
  readonly basis?: string;
}

/** Prints the expressions of one claim as the paper would, but never with a letter that the claim uses otherwise. */
export class Notation {
  constructor(
    private readonly defined: ReadonlySet<string>,
    private readonly setting: Setting = {},
  ) {}

  name(name: string): Piece {
    const form = PAPER_NAMES.get(name);
    if (form && isFree(form, this.defined)) return { ...filled(form, []), isName: !form[0].includes("^") };
    const [, stem, digits, primes] = /^(.+?)(\d*)('*)$/.exec(name) ?? ["", name, "", ""];
    const letter = LETTERS.get(stem);
    const texStem = letter?.tex ?? (stem.length > 1 ? tex`\mathrm{${stem.replaceAll("_", tex`\_`)}}` : stem);
    return {
      text: (letter?.text ?? stem) + inDigits(digits, SUBSCRIPTS) + primes,
      tex: texStem + (digits && `_{${digits}}`) + primes,
      level: primes ? LEVEL.power : LEVEL.atom,
      isName: true,
    };
  }

  /** The short form of a word whose arguments are v, and the claim's one basis if it takes one. */
  shortForm({ name: word, args }: Call): Form | undefined {
    const wanted = WORDS.get(word)?.takes.map((type) => (type === "basis" ? this.setting.basis : "v"));
    const fits =
      args.length === wanted?.length && args.every((arg, k) => arg.kind === "name" && arg.name === wanted[k]);
    const form = fits ? FROM_V.get(word) : undefined;
    return form && isFree(form, this.defined) ? form : undefined;
  }

  private call(call: Call): Piece {
    const { name, args: written } = call;
    const args = written.map((arg) => this.expression(arg));
    const word = this.setting.functions?.includes(name) ? undefined : WORDS.get(name);
    // No form has a place for another barrier.
    const form = args.length === word?.takes.length ? (this.shortForm(call) ?? word.form) : undefined;
    if (form && isFree(form, this.defined) && !isUnclear(form, args)) return filled(form, args);
    const head = word ? { text: name, tex: name.length > 1 ? tex`\operatorname{${name}}` : name } : this.name(name);
    const list = (key: keyof Printed): string => args.map((arg) => bracketed(arg, LEVEL.sum)[key]).join(", ");
    return { text: `${head.text}(${list("text")})`, tex: `${head.tex}(${list("tex")})`, level: LEVEL.atom };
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
      case "operation": {
        const [left, right] = [this.expression(expression.left), this.expression(expression.right)];
        return expression.sign === "∘" || this.setting.entrywise?.has(expression)
          ? entrywiseProduct(left, right)
          : operation(expression, left, right);
      }
      case "entry": {
        const [vector, row] = [
          bracketed(this.expression(expression.vector), LEVEL.atom),
          this.expression(expression.row),
        ];
        return { text: `${vector.text}[${row.text}]`, tex: `${vector.tex}[${row.tex}]`, level: LEVEL.power };
      }
      case "call":
        return this.call(expression);
    }
  }
}
