// What to say about a name that is not known. Nothing is suggested that may mean something else.
import { quote } from "../../text.js";
import { editDistance, suggestion } from "../suggest.js";
import { FUNCTIONS } from "./words.js";

/** Names that people know from elsewhere, and how to write them here. */
const ELSEWHERE: ReadonlyMap<string, string> = new Map(
  Object.entries({
    e: "exp(t) for a power of e",
    lambda: "λ(x) for the Newton decrement",
    inner: "dot(u, w)",
    gradient: "grad(x)",
    hessian: "hess(x, d)",
    log2: "log(t) / log(2)",
    log10: "log(t) / log(10)",
    det: "exp(logdet(x)) for the Hessian's",
    sqr: "t^2",
    pow: "a^b",
    cbrt: "t^(1/3)",
    mean: "sum(u) / m",
    norm1: "sum(abs(u))",
    norm2: "length(u)",
    norminf: "max(abs(u))",
  }),
);

/** Whether a name can only be a slip of the pen for a function's. One letter turns a short name into another: sin, min. */
function isSlipFor(typed: string, known: string): boolean {
  const [a, b] = [typed, known].map((name) => name.toLowerCase().replaceAll("_", ""));
  const letters = (name: string): string => [...new Set(name)].sort().join("");
  if (a.replace(/\D/g, "") !== b.replace(/\D/g, "") || editDistance(a.slice(0, 100), b.slice(0, 100)) > 1) return false;
  return b.length > 4 || letters(a) === letters(b) || (b.length === 4 && a.length === 3);
}

/** A name such as mn, whose letters are each defined. */
function asProduct(name: string, values: readonly string[]): string {
  const letters = Array.from(name);
  const isProduct = letters.length <= 4 && letters.every((letter) => values.includes(letter));
  return isProduct ? `; for a product, write "${letters.join(" * ")}"` : "";
}

function elsewhere(name: string): string {
  const ours = ELSEWHERE.get(name.toLowerCase().replace("_", ""));
  return ours ? `; write ${ours}` : "";
}

/** A name such as u_i. */
function asEntry(name: string, values: readonly string[]): string {
  const pieces = name.split("_");
  const isEntry = pieces.length === 2 && pieces.every((piece) => values.includes(piece));
  return isEntry ? `; for an entry, write "${pieces[0]}[${pieces[1]}]"` : "";
}

export function unknownFunction(name: string, functions: readonly string[], values: readonly string[]): string {
  const slips = [...functions, ...FUNCTIONS.keys()].filter((known) => isSlipFor(name, known));
  return `unknown function ${quote(name)}${elsewhere(name) || suggestion(name, slips) || asProduct(name, values)}`;
}

export function unknownName(name: string, values: readonly string[]): string {
  const advice = asProduct(name, values) || asEntry(name, values) || suggestion(name, values) || elsewhere(name);
  return `unknown name ${quote(name)}${advice || '; a "for" or "let" line above must define it'}`;
}
