import { InputError } from "../../input-error.js";
import { quote } from "../../text.js";
import type { Warn } from "../assemble.js";
import { startsAsNumber, withPlainMinus } from "../number-reader.js";

export type Mark = "." | ",";

/** A decimal with three places, or a whole number with its thousands set off. */
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2}([.,])\d{3}$/;
/** Digits in groups of three, and perhaps decimals after another mark. */
const GROUPED = /^([+-]?[1-9]\d{0,2}([.,'’\s])\d{3}(?:\2\d{3}){0,100})(?:(?!\2)([.,])(\d+))?$/;
const UNGROUPED = /^[+-]?\d*([.,])\d*(?:e[+-]?\d+)?$/i;
const NO_VALUE = /^([+-]?inf(inity)?|nan|#?n\/a|#\S{1,10}[!?])$/i;

/** Whether the cell is a number in some country's spelling. */
export function isNumeral(cell: string): boolean {
  return startsAsNumber(cell) && /^[-+\d.,'’ \u00a0\u202f/e]*[\d.]$/i.test(withPlainMinus(cell));
}

/** Whether the cell stands for a number, though perhaps as "$5", "5 kg", "NaN" or "#REF!". */
export function standsForNumber(cell: string): boolean {
  return startsAsNumber(cell) || NO_VALUE.test(cell) || (/\p{Nd}/u.test(cell) && !/[\p{L}#]/u.test(cell));
}

/** Whether the cell is a number as programs write it, which most cells of a large table are. */
export function isPlain(cell: string): boolean {
  return /^-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?$/.test(cell);
}

export function isWord(cell: string): boolean {
  return /^[#%(]? ?\p{L}|^#\d/u.test(cell) && !standsForNumber(cell);
}

export function countsFrom(start: number, cells: readonly string[]): boolean {
  return cells.every((cell, k) => cell === String(start + k));
}

/** The decimal mark that the cell proves to be in use, if it proves one. */
export function markShownBy(written: string): Mark | undefined {
  const cell = withPlainMinus(written);
  if (AMBIGUOUS.test(cell)) return undefined;
  const grouped: (string | undefined)[] | null = GROUPED.exec(cell);
  if (!grouped) return UNGROUPED.exec(cell)?.[1] as Mark | undefined;
  const [, , separator, mark] = grouped;
  return (mark as Mark | undefined) ?? (separator === "." ? "," : separator === "," ? "." : undefined);
}

/** Respells the numbers of one table, whose other cells may settle what "1,234" means. */
export class CsvNumbers {
  private readonly mark: Mark | undefined;
  private readonly pointIsDecimal: boolean;

  constructor(
    columns: readonly { readonly marks: ReadonlySet<Mark | undefined> }[],
    delimiter: string,
    private readonly warn: Warn,
  ) {
    const shown = new Set(columns.flatMap(({ marks }) => [...marks]));
    shown.delete(undefined);
    if (shown.size === 1) [this.mark] = shown;
    // Semicolons come from countries that write a decimal comma. Elsewhere a point is a point, and a comma in doubt.
    this.pointIsDecimal = delimiter !== ";" && !shown.has(",");
  }

  /** The cell as programs spell numbers. The usual column needs no rewriting. */
  spelt(cell: string, { isPlain }: { readonly isPlain: boolean }): string {
    if (cell === "") throw new InputError("the cell is empty; write 0 if that is meant");
    return (isPlain && this.pointIsDecimal) || !/[.,'’\s]/.test(cell) ? cell : this.plain(withPlainMinus(cell));
  }

  /** The number with a decimal point and no groups; what is no number is left as it is. */
  private plain(cell: string): string {
    const doubtful = AMBIGUOUS.exec(cell)?.[1];
    if (doubtful) return this.settle(cell, doubtful);
    const grouped: (string | undefined)[] | null = GROUPED.exec(cell);
    if (!grouped) return UNGROUPED.test(cell) && /\d/.test(cell) ? cell.replace(",", ".") : cell;
    const [, whole = "", separator = "", , decimals = ""] = grouped;
    return `${whole.replaceAll(separator, "")}.${decimals}`;
  }

  private settle(cell: string, mark: string): string {
    const [decimal, whole] = [cell.replace(mark, "."), cell.replace(mark, "")];
    if (mark === this.mark || (mark === "." && this.pointIsDecimal)) return decimal;
    if (this.mark === undefined) {
      throw new InputError(
        `${quote(cell)} is ambiguous: "${mark}" may mark decimals or thousands, and the other cells do not settle it; ` +
          `write ${cell}0 or ${whole}`,
      );
    }
    this.warn(`${quote(cell)} is read as ${whole}, since other cells have "${this.mark}" as their decimal mark`);
    return whole;
  }
}
