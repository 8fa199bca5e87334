import { InputError } from "../input-error.js";

export type Format = "JSON" | "ine" | "MPS" | "CSV";

const BY_EXTENSION = new Map<string | undefined, Format>([
  ["json", "JSON"],
  ["ine", "ine"],
  ["ext", "ine"],
  ["mps", "MPS"],
  ["csv", "CSV"],
  ["tsv", "CSV"],
]);

/** The format that the text shows by its keywords. A table has none. */
function formatOfContent(text: string): Format | undefined {
  if (/^[ \t]*ROWS[ \t]*$/im.test(text) && /^[ \t]*COLUMNS[ \t]*$/im.test(text)) return "MPS";
  if (/^[ \t]*(begin[ \t]*($|[\d*])|[HV]-representation\b)/im.test(text)) return "ine";
  return /^\s*(\{\s*["'}]|\[\s*[[{])/.test(text) ? "JSON" : undefined;
}

/** Keywords outrank the name, since files get misnamed. The extension, under any ".gz", decides for the rest. */
export function detectFormat(name: string, text: string): Format {
  if (text.trim() === "") throw new InputError("the file is empty");
  const format = formatOfContent(text) ?? BY_EXTENSION.get(/\.(\w+)(?:\.gz)?$/.exec(name.toLowerCase())?.[1]);
  if (!format && /^[ \t]*(subject to|s\.t\.)[ \t]*$/im.test(text)) {
    throw new InputError("this is the LP format, which centercheck does not read; have your solver write MPS");
  }
  return format ?? "CSV";
}
