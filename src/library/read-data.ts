import { parseJson, type Json } from "../formats/json.js";
import { InputError } from "../input-error.js";
import { mismatch } from "./border.js";

/** A caller's data as if it came from a file, so that the same readers check it. */
export function asJson(data: unknown): Json | undefined {
  const text = JSON.stringify(data, (_, value: unknown) => {
    if (typeof value === "number" && !Number.isFinite(value)) throw new InputError(`${value} is not a finite number`);
    if (value instanceof Float64Array) return [...value];
    return typeof value === "bigint" ? String(value) : value;
  }) as string | undefined;
  return text === undefined ? undefined : parseJson(text);
}

export function wholeNumber(value: number, name: string, least: number, most: number): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw mismatch(name, `a whole number from ${least} to ${most}`, value);
}
