import { printable } from "../text.js";

/** What `printf %b` turns back into this character: `\n`, or its bytes in octal. */
function escaped(character: string): string {
  if (character === "\n") return "\\n";
  return Array.from(new TextEncoder().encode(character), (byte) => `\\0${byte.toString(8).padStart(3, "0")}`).join("");
}

/** One word, on one line, that sh, dash, bash and zsh read alike. */
function shellWord(word: string): string {
  // In zsh a word that starts with "=" names a program.
  if (/^(?!=)[\w./:=@%+,-]+$/.test(word)) return word;
  if (printable(word) === word) return `'${word.replaceAll("'", String.raw`'\''`)}'`;
  // Dash has no $'…', so printf spells the line breaks. Only those that end the word are lost, and they mean nothing
  // in a formula. Between double quotes, an interactive shell may take "!" for a reference to its history.
  const spelt = word.replace(/./gsu, (one) => (/['\\!]/.test(one) || printable(one) !== one ? escaped(one) : one));
  return `"$(printf %b '${spelt}')"`;
}

/** A command line that runs when pasted, in a checkout or in a project that has installed the package. */
export function replayCommand(...args: readonly string[]): string {
  return ["npx", "centercheck", ...args].map(shellWord).join(" ");
}
