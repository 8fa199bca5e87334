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

/** Cells are plain text, which is escaped here, unless `markup` prints them. */
export function markdownTable(
  { header, rows, textColumns = 1 }: Table,
  markup: (cell: string) => string = escapeMarkdown,
): string {
  const line = (cells: readonly string[]): string => `| ${cells.join(" | ")} |`;
  const rule = header.map((_, j) => (j < textColumns ? "---" : "--:"));
  return [line(header.map(escapeMarkdown)), line(rule), ...rows.map((row) => line(row.map(markup)))].join("\n");
}
