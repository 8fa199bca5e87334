import { InputError, located, within } from "../input-error.js";
import type { Objective, Polyhedron, Sense } from "../polyhedra/polyhedron.js";
import { printable } from "../text.js";
import { assemble, Warnings, type Model, type Reading, type Warn } from "./assemble.js";
import { readCsv } from "./csv/csv.js";
import { decodeText } from "./decode.js";
import { detectFormat, type Format } from "./detect.js";
import { readIne } from "./ine/ine.js";
import { readJson } from "./json/polytope-json.js";
import { readLp } from "./lp/lp.js";
import { readMps } from "./mps/mps.js";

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

const READERS: Record<Format, (text: string, reading: Reading) => Model> = {
  JSON: readJson,
  ine: readIne,
  MPS: readMps,
  LP: readLp,
  CSV: readCsv,
};

function readModel(bytes: Uint8Array, { name, rhs, relax }: ReadOptions, warn: Warn): Model {
  const text = decodeText(bytes, warn);
  const format = detectFormat(name, text);
  if (!rhs) return READERS[format](text, { warn, relax });
  if (format !== "CSV") throw new InputError(`--rhs goes with a table that holds only A, but this file is ${format}`);
  const second = { name: printable(rhs.name), text: within(printable(rhs.name), () => decodeText(rhs.bytes, warn)) };
  return readCsv(text, { warn, rhs: second });
}

/** Reads a polyhedron, exactly, from the bytes of a file in any of our formats. */
export function readPolyhedron(bytes: Uint8Array, options: ReadOptions): Polyhedron {
  const { name, sense, goal, warn } = options;
  const warnings = new Warnings();
  try {
    const model = readModel(bytes, options, warnings.add);
    const objective = model.objective && { ...model.objective, sense: goal ?? model.objective.sense };
    const polyhedron = assemble({ ...model, objective }, sense);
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
