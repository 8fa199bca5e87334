import { InputError, located } from "../input-error.js";
import type { Objective, Polyhedron, Sense } from "../polyhedra/polyhedron.js";
import { printable } from "../text.js";
import { assemble, Warnings, type Warn } from "./assemble.js";
import { readCsv } from "./csv/csv.js";
import { decodeText } from "./decode.js";
import { readIne } from "./ine/ine.js";
import { parseJson } from "./json/json.js";
import { polyhedronFromJson } from "./json/polytope-json.js";
import { readMps } from "./mps/mps.js";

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

export interface ReadOptions {
  /** The file's name, for its extension and for messages. */
  readonly name: string;
  /** For rows that state no relation; "ge" unless given. */
  readonly sense?: Sense;
  /** A second file, which holds the right-hand sides of a table. */
  readonly rhs?: { readonly name: string; readonly bytes: Uint8Array };
  /** Whether to drop integrality, rather than refuse it. */
  readonly relax?: boolean;
  /** Overrides the direction that the file gives its objective. */
  readonly goal?: Objective["sense"];
  readonly warn: Warn;
}

const READERS: Record<Format, (text: string, warn: Warn, sense?: Sense) => Polyhedron> = {
  JSON: (text, warn, sense) => polyhedronFromJson(parseJson(text), { sense, warn }),
  ine: (text, warn) => assemble(readIne(text, warn)),
  MPS: (text, warn) => assemble(readMps(text, warn)),
  CSV: (text, warn, sense) => assemble(readCsv(text, warn), sense),
};

/** Reads a polyhedron, exactly, from the bytes of a file in any of our formats. */
export function readPolyhedron(bytes: Uint8Array, { name, sense, goal, warn }: ReadOptions): Polyhedron {
  const warnings = new Warnings();
  try {
    const text = decodeText(bytes, warnings.add);
    const polyhedron = READERS[detectFormat(name, text)](text, warnings.add, sense);
    if (sense === "le" && polyhedron.rowsWithoutRelation?.length === 0) {
      warnings.add("--sense le changes nothing, since the file gives the relation of every row");
    }
    const { objective } = polyhedron;
    return goal && objective ? { ...polyhedron, objective: { ...objective, sense: goal } } : polyhedron;
  } catch (error) {
    throw located(printable(name), error);
  } finally {
    // A warning, such as one about the encoding, often explains the error that follows it.
    warnings.report((message) => {
      warn(`${printable(name)}: ${message}`);
    });
  }
}
