import { Rational } from "../../../arithmetic/rational/rational.js";
import type { Checked } from "../../../claim/formula/check.js";
import type { Term } from "../../../claim/formula/term.js";

/** An expression that we build, with a text that can be pasted in place of the one that it replaces. */
export interface Form {
  readonly term: Term;
  readonly text: string;
  /** The terms that are new in it, as opposed to its operands. */
  readonly steps: readonly Term[];
}

function isOne({ value }: Term): boolean {
  return value?.equals(Rational.ONE) === true;
}

/** The argument of a call of that word, if it has no other, such as a barrier. */
function argumentOf(word: string, { operation, args }: Term): Term | undefined {
  return operation === word && args.length === 1 ? args[0] : undefined;
}

/** The same value as a term, in a form that does not subtract nearly equal numbers; undefined if we know of none. */
export function stablerForm(term: Term, { terms, definitions }: Checked): Form | undefined {
  const operand = (of: Term): Form => {
    const name = definitions.find((definition) => definition.term === of)?.name;
    return { term: of, text: name ?? of.text, steps: [] };
  };
  const step = (operation: string, args: readonly Form[], text: string): Form => {
    const made = terms.apply(
      operation,
      args.map((arg) => arg.term),
      text,
    );
    return { term: made, text, steps: [made, ...args.flatMap(({ steps }) => steps)] };
  };
  const grouped = ({ text }: Form): string => (/^[\p{L}\d_.]+(\([^()]*\))?$/u.test(text) ? text : `(${text})`);
  const call = (word: string, arg: Form): Form => step(word, [arg], `${word}(${arg.text})`);
  const negated = (arg: Form): Form => step("negation", [arg], `-${grouped(arg)}`);
  const times = (a: Form, b: Form): Form => step("*", [a, b], `${grouped(a)} * ${grouped(b)}`);

  /** log(sum), if the sum is 1 + t, t + 1 or 1 − t. */
  const logOfSum = ({ operation, args: [a, b] }: Term): Form | undefined => {
    if (operation === "+" && (isOne(a) || isOne(b))) return call("log1p", operand(isOne(a) ? b : a));
    return operation === "-" && isOne(a) ? call("log1p", negated(operand(b))) : undefined;
  };

  /** The logarithm of exp(t), or of a power, root or reciprocal of 1 + t. */
  const logOf = ({ operation, args: [a, b] }: Term): Form | undefined => {
    if (operation === "exp") return operand(a);
    if (operation === "/") {
      const below = isOne(a) ? logOfSum(b) : undefined;
      return below && negated(below);
    }
    const base = operation === "sqrt" || operation === "^" ? logOfSum(a) : undefined;
    return base && times(operand(operation === "^" ? b : terms.constant(Rational.of(1, 2))), base);
  };

  const difference = (a: Term, b: Term): Form | undefined => {
    const point = argumentOf("F", a);
    if (point && argumentOf("F", b)?.operation === "omega") return call("f", operand(point));
    const exponent = isOne(b) ? logOf(a) : undefined;
    return exponent && call("expm1", exponent);
  };

  const [a, b] = term.args;
  if (term.operation === "log") return logOfSum(a);
  if (term.operation !== "-") return undefined;
  const reversed = difference(b, a);
  return difference(a, b) ?? (reversed && negated(reversed));
}
