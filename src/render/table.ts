export interface Table {
  readonly header: readonly string[];
  readonly rows: readonly (readonly string[])[];
  /** How many leading columns hold text. The rest hold numbers, and align right. Default: 1. */
  readonly textColumns?: number;
}

/** Columns aligned with spaces, for a terminal. */
export function textTable({ header, rows, textColumns = 1 }: Table): string {
  const all = [header, ...rows];
  const widths = header.map((_, j) => all.reduce((widest, row) => Math.max(widest, row[j].length), 0));
  const pad = (cell: string, j: number): string =>
    j < textColumns ? cell.padEnd(widths[j]) : cell.padStart(widths[j]);
  return all.map((row) => row.map(pad).join("  ").trimEnd()).join("\n");
}

/** Text that Markdown shows as it is. */
export function escapeMarkdown(text: string): string {
  return text.replace(/[\\`*_[\]<>|&~$!#]/g, "\\$&").replace(/\s*[\r\n]\s*/g, " ");
}

/** A table whose rows are Markdown already. */
export function pipeTable({ header, rows, textColumns = 1 }: Table): string {
  const rule = header.map((_, j) => (j < textColumns ? "---" : "--:"));
  return [header.map(escapeMarkdown), rule, ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

/** A table of plain text. */
export function markdownTable(table: Table): string {
  return pipeTable({ ...table, rows: table.rows.map((row) => row.map(escapeMarkdown)) });
}
