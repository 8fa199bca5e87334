/** One word for a POSIX shell, whatever it holds. */
function shellWord(word: string): string {
  // A command must stay on one line, and a line end in a formula ends a statement or a comment.
  if (word.includes("\n")) return `$'${word.replace(/['\\]/g, "\\$&").replaceAll("\n", "\\n")}'`;
  return /^[\w./:=@%+,-]+$/.test(word) ? word : `'${word.replaceAll("'", String.raw`'\''`)}'`;
}

/** A centercheck command line that can be pasted into a shell. */
export function replayCommand(...args: readonly string[]): string {
  return ["centercheck", ...args].map(shellWord).join(" ");
}
