import { expect, test } from "vitest";
import { printableDocument } from "./text.js";

test("a document loses its control and bidirectional characters, but JSON keeps its value", () => {
  const hostile = "a\x1b[2J\x9b\u202e\u2066\u2028\x7f\rb";
  expect(printableDocument(`${hostile}\tc\r\nd\n`)).toBe(
    "a\\u001b[2J\\u009b\\u202e\\u2066\\u2028\\u007f\\u000db\tc\r\nd\n",
  );
  expect(JSON.parse(printableDocument(JSON.stringify([hostile, `\\${hostile}`])))).toEqual([hostile, `\\${hostile}`]);
});
