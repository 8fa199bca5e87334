import { createGunzip, type Gunzip } from "node:zlib";
import type { Warn } from "../assemble.js";
import { checkPadding, damagedGzip, decodeText, utf16Order } from "../decode.js";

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

/** Writes one chunk at a time, so that it is known where gunzip stopped reading. */
async function feed(gunzip: Gunzip, chunks: Chunks): Promise<void> {
  let given = 0;
  for await (const chunk of chunks) {
    if (gunzip.bytesWritten === given) await new Promise((resolve) => gunzip.write(chunk, resolve));
    checkPadding(chunk.subarray(Math.max(gunzip.bytesWritten - given, 0)));
    given += chunk.length;
  }
}

async function* gunzipped(chunks: Chunks): Chunks {
  const gunzip = createGunzip();
  let fault: Error | undefined;
  const fed = feed(gunzip, chunks)
    .catch((error: unknown) => (fault = error as Error))
    .finally(() => gunzip.end());
  try {
    yield* gunzip as Chunks;
  } catch (error) {
    throw fault ?? damagedGzip((error as Error).message);
  }
  await fed;
  if (fault) throw fault;
}

async function* unzipped(chunks: Chunks): Chunks {
  const [head, all] = await peek(chunks);
  yield* head[0] === 0x1f && head[1] === 0x8b ? gunzipped(all) : all;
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
