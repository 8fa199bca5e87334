/** The edits that turn one word into the other; swapping two neighbours is one. */
export function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const changed = rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      row.push(Math.min(changed, row[j - 1] + 1, rows[i - 1][j] + 1, swapped ? rows[i - 2][j - 2] + 1 : Infinity));
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

const plain = (word: string): string => word.toLowerCase().replace(/[\s_.-]/g, "");

/** '; did you mean "…"?' for the known word that is nearest, or nothing if none is near. */
export function suggestion(word: string, known: Iterable<string>): string {
  const typed = plain(word.slice(0, 100));
  let best = { name: "", distance: Math.max(typed.length > 1 ? 1 : 0, Math.floor(typed.length / 3)) + 1 };
  for (const name of known) {
    const other = plain(name);
    // "gradient" for "grad", and "lemma-2.3-larger" for the whole id.
    const isCut = Math.min(typed.length, other.length) > 2 && (typed.startsWith(other) || other.startsWith(typed));
    const distance = Math.min(editDistance(typed, other), isCut ? 1.5 : Infinity);
    if (distance < best.distance) best = { name, distance };
  }
  return best.name && `; did you mean "${best.name}"?`;
}
