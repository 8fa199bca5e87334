import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { InputError } from "../../input-error.js";
import type { Warn } from "../assemble.js";
import { decodeText, utf16Order } from "../decode.js";

type Chunks = AsyncIterable<Buffer>;

/** Enough bytes to tell gzip and UTF-16 by, and fewer than any case has. */
const SAMPLE = 16;
const RETURN = 13;

/** The first bytes, and the whole stream again. */
async function peek(chunks: Chunks): Promise<[head: Buffer, all: Chunks]> {
  const iterator = chunks[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  while (head.length < SAMPLE) {
    const next = await iterator.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  async function* all(): Chunks {
    yield head;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return [head, all()];
}

async function* unzipped(chunks: Chunks): Chunks {
  const [head, all] = await peek(chunks);
  const isZipped = head[0] === 0x1f && head[1] === 0x8b;
  try {
    yield* isZipped ? (pipeline(all, createGunzip(), () => undefined) as Chunks) : all;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code?.startsWith("Z_") ? new InputError(`the gzip data is damaged (${message})`) : error;
  }
}

async function* withoutUtf16(chunks: Chunks): Chunks {
  const [head, all] = await peek(chunks);
  const order = utf16Order(head);
  // The mark of UTF-32 begins as that of UTF-16 does. It is left for `decodeText` to refuse.
  const decoder = order && !head.subarray(0, 4).includes("\0\0") ? new TextDecoder(order) : undefined;
  for await (const chunk of all) yield decoder ? Buffer.from(decoder.decode(chunk, { stream: true })) : chunk;
}

/** What `decodeText` makes of a file, piece by piece, so that a file of any size takes little memory. */
export async function* decodeStream(chunks: Chunks, warn: Warn): AsyncGenerator<string> {
  let hasWarned = false;
  const warnOnce: Warn = (message) => {
    if (!hasWarned) warn(message);
    hasWarned = true;
  };
  let rest: Buffer = Buffer.alloc(0);
  let lead = "";
  // Later pieces are led by a space, lest one begin as a zip file does.
  const decode = (bytes: Buffer): string =>
    decodeText(Buffer.concat([Buffer.from(lead), bytes]), warnOnce).slice(lead.length);
  for await (const chunk of withoutUtf16(unzipped(chunks))) {
    const bytes = Buffer.concat([rest, chunk]);
    // A piece must not end inside a character, or between the two bytes of a line end.
    const whole = bytes.findLastIndex((byte) => byte < 0x80 && byte !== RETURN) + 1;
    const end = whole > 0 || bytes.length < SAMPLE ? whole : bytes.length;
    rest = bytes.subarray(end);
    yield decode(bytes.subarray(0, end));
    lead = " ";
  }
  yield decode(rest);
}
