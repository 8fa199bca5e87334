import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../input-error.js";
import { LIMITS } from "../../limits.js";
import { isJsonObject, JsonNumber, parseJson, stringifyJson } from "./json.js";

test("agrees with JSON.parse on valid text", () => {
  const property = fc.property(fc.json({ stringUnit: "binary", maxDepth: 3 }), fc.nat(2), (text, indent) => {
    expect(JSON.stringify(JSON.parse(stringifyJson(parseJson(text), indent)))).toBe(text);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test("accepts exactly what JSON.parse accepts", () => {
  const piece = fc.constantFrom(...'[ ] { } , : " \\ 0 1 - + . e null "a"'.split(" "), " ", "\t");
  const property = fc.property(fc.array(piece, { maxLength: 6 }), (pieces) => {
    const text = pieces.join("");
    let valid = true;
    try {
      JSON.parse(text);
    } catch {
      valid = false;
    }
    if (valid) expect(JSON.parse(stringifyJson(parseJson(text)))).toEqual(JSON.parse(text));
    else expect(() => parseJson(text)).toThrow(InputError);
  });
  fc.assert(property, { seed: 2, numRuns: 1500 });
});

test("keeps each number as written, and evaluates none", () => {
  const text = "[0,-0,99,100,-7,1.50,1E+2,123456789012345678901234567890,1e999999999]";
  expect(stringifyJson(parseJson(text))).toBe(text);
});

test.each([
  ['{"a": 1,\n "a": 2}', 'line 11, column 2: the field "a" appears twice'],
  ["[1,\n\n  NaN]", 'line 12, column 3: expected a JSON value, but found "NaN"'],
  ["[1, 2", 'line 10, column 6: expected "," or "]", but the text ends'],
  ['["a]', "line 10, column 2: this string has no closing quote"],
  ["[007]", "line 10, column 2: a JSON number has no leading zeros"],
  ["{} {}", 'line 10, column 4: expected the end of the JSON text, but found "{"'],
])("names the place and the cause in %j", (text, message) => {
  expect(() => parseJson(text, 10)).toThrow(new InputError(message));
});

test("nests up to the limit and no further", () => {
  const nested = (depth: number) => "[".repeat(depth) + "]".repeat(depth);
  expect(stringifyJson(parseJson(nested(LIMITS.nesting)))).toBe(nested(LIMITS.nesting));
  expect(() => parseJson(nested(LIMITS.nesting + 1))).toThrow(/nesting is past the limit/);
});

test("treats __proto__, constructor and toJSON as ordinary fields", () => {
  const text = '{"__proto__":{"A":1},"constructor":2,"toJSON":3}';
  const value = parseJson(text);
  expect(isJsonObject(value) && value.A).toBeUndefined();
  expect(stringifyJson(value)).toBe(text);
});

test("indents objects and matrices, but not rows", () => {
  const value = { A: [[new JsonNumber("1.0"), { toJSON: () => "1/3" }]], empty: [], absent: undefined };
  expect(stringifyJson(value, 2)).toBe('{\n  "A": [\n    [1.0, "1/3"]\n  ],\n  "empty": []\n}');
});
