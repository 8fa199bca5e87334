import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { getSystemErrorMap } from "node:util";
import { fileTooLarge } from "../formats/decode.js";
import { InputError, located } from "../input-error.js";
import { LIMITS } from "../limits.js";
import type { Sense, Polyhedron } from "../polyhedra/polyhedron.js";
import { printable } from "../text.js";
import { warn } from "./output.js";

const CHUNK_BYTES = 2 ** 20;

/** What messages call the file. */
export function displayName(path: string): string {
  return path === "-" ? "standard input" : printable(path);
}

/** Pipes and devices have no size to ask for, so bytes are counted as they come. */
async function collect(stream: AsyncIterable<Buffer>): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    if (size > LIMITS.fileBytes) throw fileTooLarge();
    chunks.push(chunk);
  }
  return Buffer.concat(chunks, size);
}

/** The bytes of a file, or of standard input for "-". */
export async function readBytes(path: string): Promise<Uint8Array> {
  try {
    if (path === "-") return await collect(process.stdin);
    const file = await stat(path);
    if (file.isDirectory()) throw new InputError("this is a folder, not a file");
    if (file.size > LIMITS.fileBytes) throw fileTooLarge();
    return await collect(createReadStream(path, { highWaterMark: CHUNK_BYTES }));
  } catch (error) {
    const cause = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1];
    throw located(displayName(path), cause ? new InputError(cause) : error);
  }
}

/** Reads a polyhedron in any format, with its warnings on stderr. */
export async function loadPolyhedron(path: string, sense?: Sense): Promise<Polyhedron> {
  const bytes = await readBytes(path);
  // Loaded late, so that commands that read only cases do not pay for the CSV library.
  const { readPolyhedron } = await import("../formats/read-polyhedron.js");
  return readPolyhedron(bytes, { name: displayName(path), sense, warn });
}
