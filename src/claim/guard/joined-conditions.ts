import { InputError } from "../../input-error.js";

export function joinedConditions(): InputError {
  return new InputError(
    "a condition was made that no given holds; &&, || and ?: drop conditions, " +
      "so write given: [first, second] for both, and a part of its own for each alternative",
  );
}

const COMMENTS_AND_STRINGS = /\/\/.*|\/\*[^]*?\*\/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/g;
const JOINER = String.raw`\s*(?:&&|\|\||\?(?![.?]))`;

/**
 * Whether the source of a function joins or tests a condition. Counting conditions at run time cannot see
 * `below(a, b) || below(c, d)`, as the second is never made.
 */
export function joinsConditions(source: string): boolean {
  const code = source.replace(COMMENTS_AND_STRINGS, " ");
  for (const call of code.matchAll(/(?:\bconst\s+(\w+)\s*=\s*(?:\w+\.)*)?\b(?:below|atMost)\(/g)) {
    let end = call.index + call[0].length;
    for (let depth = 1; depth > 0 && end < code.length; end++)
      depth += code[end] === "(" ? 1 : code[end] === ")" ? -1 : 0;
    const name = call.at(1);
    if (new RegExp(`^${JOINER}${name ? String.raw`|[^\w$.]${name}${JOINER}` : ""}`).test(code.slice(end))) return true;
  }
  return false;
}
