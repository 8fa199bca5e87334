/** The lines of a claim's TeX, each a formula of its own. Inside `gathered`, a long line could not be broken. */
export function texLines(tex: string): string[] {
  const inside = /^\s*\\begin\{gathered\}(.*)\\end\{gathered\}\s*$/s.exec(tex)?.[1];
  return inside === undefined || inside.includes("\\begin") ? [tex] : inside.split("\\\\").map((line) => line.trim());
}
