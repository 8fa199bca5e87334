import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { CaseSplitter, placeOf } from "./case-file.js";
import { decodeStream } from "./text-stream.js";

/** The cases in the bytes, when they arrive `size` at a time. */
async function read(bytes: Buffer | string, size: number, warn = (message: string) => expect.fail(message) as void) {
  const all = Buffer.from(bytes);
  async function* chunks() {
    for (let at = 0; at < all.length; at += size) yield all.subarray(at, at + size);
  }
  const splitter = new CaseSplitter();
  const sources = [];
  for await (const text of decodeStream(chunks(), warn)) sources.push(...splitter.push(text));
  return [...sources, ...splitter.end()].map((source) => [placeOf(source), source.text]);
}

const CASES = ['{"note": "é € \\" } \\\\", "x": [{}, 1]}', '{"note": "BZh9"}'];
const TEXT = `${CASES[0]}\r\n\r\n${CASES[1]}\r\n`;
const utf16 = (text: string) => Buffer.from(text, "utf16le");

test.each([
  ["UTF-8", TEXT],
  ["UTF-8 with a mark and Ctrl-Z", `\ufeff${TEXT}\x1a`],
  ["old Mac line ends", TEXT.replaceAll("\n", "")],
  ["UTF-16", utf16(`\ufeff${TEXT}`)],
  ["big-endian UTF-16 with no mark", utf16(TEXT).swap16()],
  ["gzipped UTF-16", gzipSync(utf16(`\ufeff${TEXT}`))],
])("%s gives the same cases however it is cut", async (_, bytes) => {
  for (const size of [1, 2, 3, 7, 1000]) {
    expect(await read(bytes, size)).toEqual([
      ["line 1", CASES[0]],
      ["line 3", CASES[1]],
    ]);
  }
});

test("zeros may pad a gzip file, but no case may hide behind them, however it is cut", async () => {
  const member = gzipSync("{}\n");
  const padded = Buffer.concat([member, member, Buffer.alloc(member.length)]);
  for (const size of [1, 7, member.length, 1000]) {
    expect(await read(padded, size)).toHaveLength(2);
    await expect(read(Buffer.concat([padded, member]), size)).rejects.toThrow("more follows the zeros");
  }
});

test("Windows-1252 is read with one warning", async () => {
  const warnings: string[] = [];
  const cases = await read(
    Buffer.from('{"a": "\x80"}\n'.repeat(5), "latin1"),
    4,
    (message) => void warnings.push(message),
  );
  expect([cases[4], warnings.length]).toEqual([["line 5", '{"a": "€"}'], 1]);
});

test.each([
  [
    '{\n "a":\n {}\n}\n{\n}',
    [
      ["line 1", '{\n "a":\n {}\n}'],
      ["line 5", "{\n}"],
    ],
  ],
  [
    '[\n{"a": [1, 2]},\n 5, {}]\n',
    [
      ["case 1", '{"a": [1, 2]}'],
      ["case 2", "5"],
      ["case 3", "{}"],
    ],
  ],
  [
    '{"a": 1\n{"b\nwords\n{}',
    [
      ["line 1", '{"a": 1\n'],
      ["line 2", '{"b'],
      ["line 3", "words"],
      ["line 4", "{}"],
    ],
  ],
])("%j is split", async (text, cases) => {
  expect(await read(text, 3)).toEqual(cases);
});

test.each([
  ["[]", "no case"],
  ["[{}, {}", "not closed"],
  ["[{}\n{}]", "line 2: expected a comma after case 1"],
  ["[{}] {}", "expected nothing more"],
  [gzipSync(TEXT).subarray(0, 30), "gzip data is damaged"],
  ["PK\x03\x04 and so on", "zip archive"],
  [Buffer.from("\xff\xfe\0\0{\0\0\0", "latin1"), "UTF-32"],
])("%j is refused", async (bytes, cause) => {
  await expect(read(bytes, 5)).rejects.toThrow(cause);
});
