import type { Polyhedron } from "../barrier/polyhedron.js";
import { located } from "../input-error.js";
import { assemble, type Sense, type Warn } from "./assemble.js";
import { readCsv } from "./csv.js";
import { decodeText } from "./decode.js";
import { detectFormat, type Format } from "./detect-format.js";
import { readIne } from "./ine.js";
import { parseJson } from "./json.js";
import { readMps } from "./mps.js";
import { polyhedronFromJson } from "./polytope-json.js";
import { printable } from "./text.js";
import { Warnings } from "./warnings.js";

export interface ReadOptions {
  /** The file's name, for its extension and for messages. */
  readonly name: string;
  /** For rows that state no relation; "ge" unless given. */
  readonly sense?: Sense;
  readonly warn: Warn;
}

const READERS: Record<Format, (text: string, warn: Warn, sense?: Sense) => Polyhedron> = {
  JSON: (text, warn, sense) => polyhedronFromJson(parseJson(text), { sense, warn }),
  ine: (text, warn) => assemble(readIne(text, warn)),
  MPS: (text, warn) => assemble(readMps(text, warn)),
  CSV: (text, warn, sense) => assemble(readCsv(text, warn), sense),
};

/** Reads a polyhedron, exactly, from the bytes of a file in any of our formats. */
export function readPolyhedron(bytes: Uint8Array, { name, sense, warn }: ReadOptions): Polyhedron {
  const warnings = new Warnings();
  try {
    const text = decodeText(bytes, warnings.add);
    const polyhedron = READERS[detectFormat(name, text)](text, warnings.add, sense);
    if (sense === "le" && polyhedron.rowsWithoutRelation?.length === 0) {
      warnings.add("--sense le changes nothing, since the file gives the relation of every row");
    }
    return polyhedron;
  } catch (error) {
    throw located(printable(name), error);
  } finally {
    // A warning, such as one about the encoding, often explains the error that follows it.
    warnings.report((message) => {
      warn(`${printable(name)}: ${message}`);
    });
  }
}
