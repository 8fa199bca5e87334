/** One word for a POSIX shell, whatever it holds. */
function shellWord(word: string): string {
  return /^[\w./:=@%+,-]+$/.test(word) ? word : `'${word.replaceAll("'", String.raw`'\''`)}'`;
}

/** A centercheck command line that can be pasted into a shell. */
export function replayCommand(...args: readonly string[]): string {
  return ["centercheck", ...args].map(shellWord).join(" ");
}
