import { assertEquals, assertMatch, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { seeded } from "../_testing/property.ts";
import { DuplicateKeyError } from "../core/mod.ts";
import { collect, Collection } from "./mod.ts";

/** `codes` as units of `width` bytes. */
function units(codes: number[], width: number, isLittle: boolean): Uint8Array {
  return Uint8Array.from(codes.flatMap((code) => {
    const bytes = Array.from({ length: width }, (_, i) => code >> 8 * i & 255);
    return isLittle ? bytes : bytes.reverse();
  }));
}

function encodings(text: string): Uint8Array[] {
  const halves = text.split("").map((half) => half.charCodeAt(0));
  const points = [...text].map((point) => point.codePointAt(0)!);
  return [
    new TextEncoder().encode(text),
    ...[true, false].flatMap((isLittle) => [
      units(halves, 2, isLittle),
      units(points, 4, isLittle),
    ]),
  ];
}

Deno.test("fromJson() reads text and bytes however they were saved", () => {
  for (const mark of ["", "\ufeff"]) {
    for (const end of ["\n", "\r\n", "\r"]) {
      const text = `${mark}{${end}"Zoë": "😀"${end}}${end}`;
      for (const input of [text, ...encodings(text)]) {
        assertEquals(Collection.fromJson(input).toObject(), { Zoë: "😀" });
      }
    }
  }
});

Deno.test("fromJson() reads a buffer, or just the part that a view covers", () => {
  const { buffer } = new TextEncoder().encode("[[1]]");
  assertEquals(Collection.fromJson(buffer).toArray(), [[1]]);
  assertEquals(Collection.fromJson(new DataView(buffer, 1, 3)).toArray(), [1]);
});

Deno.test("fromJson() does not guess a code page", () => {
  const bytes = Uint8Array.from('[\n "Zoë"]', (c) => c.charCodeAt(0));
  assertThrows(
    () => Collection.fromJson(bytes),
    SyntaxError,
    "line 2, column 5: found bytes that are not UTF-8",
  );
  const encoding = "windows-1252";
  assertEquals(Collection.fromJson(bytes, { encoding }).toArray(), ["Zoë"]);
  assertThrows(
    () => Collection.fromJson(bytes, { encoding: "x" }),
    TypeError,
    '"x"',
  );
});

Deno.test("fromJson() notices bytes that were cut short", () => {
  for (const bytes of encodings("[1]").slice(1)) {
    assertThrows(
      () => Collection.fromJson(bytes.slice(0, -1)),
      SyntaxError,
      "column 3",
    );
  }
});

Deno.test("fromJson() says where and why JSON goes wrong", () => {
  for (
    const [text, message] of [
      ["", "line 1, column 1: found the end of the text, expected a value"],
      ["[1,\r\n 2,\r]", 'line 3, column 1: found "]", expected a value'],
      ['{"a":1,}', 'column 8: found "}", expected a name in double quotes'],
      ['{"a" 1}', 'column 6: found "1", expected ":"'],
      ["[1 2]", 'column 4: found "2", expected "," or "]"'],
      ["[NaN]", 'column 2: found "NaN", expected a value'],
      ["[“a”]", 'column 2: found "“" (U+201C), expected a value'],
      ['["a\n"]', 'column 4: found "\\n", expected a closing quote'],
      ['["C:\\Users"]', 'column 5: found "\\\\U", expected an escape'],
      ["{}\n{}", 'line 2, column 1: found "{", expected the end of the text'],
      ["[1, ]", "no comma after the last item"],
      ["[1 // one\n]", "no comments"],
      ["```json\n[]\n```", "Remove the Markdown fence"],
      ["\ufffd\ufffd[\0]\0", "pass its bytes"],
      ["[".repeat(200_000), "column 200001: found the end of the text"],
    ] as const
  ) assertThrows(() => Collection.fromJson(text), SyntaxError, message);
});

Deno.test("fromJson() wants an array or an object", () => {
  assertThrows(
    () => Collection.fromJson('"[]"'),
    TypeError,
    "an array or an object",
  );
  assertThrows(
    () => Collection.fromJson([] as never),
    TypeError,
    "text or bytes",
  );
});

Deno.test("fromJson() agrees with JSON.parse on damaged text, and gives a place", async () => {
  const patch = fc.string({
    unit: fc.constantFrom(...'[]{}",:\\u0-.e1 \n\ttrue\0é'),
    maxLength: 2,
  });
  await fc.assert(
    fc.property(
      fc.json(),
      fc.nat(),
      fc.nat(2),
      patch,
      (json, at, cut, patch) => {
        const whole = `[${json}]`;
        at = 1 + at % whole.length;
        const text = whole.slice(0, at) + patch + whole.slice(at + cut);
        let expected;
        try {
          expected = JSON.parse(text);
        } catch {
          const error = assertThrows(
            () => Collection.fromJson(text),
            SyntaxError,
          );
          return assertMatch(
            error.message,
            /^Cannot read JSON at line \d+, col/,
          );
        }
        assertEquals(Collection.fromJson(text).toArray(), expected);
        // The scanner must also get through whatever the engine accepts.
        assertThrows(
          () => Collection.fromJson(`${text}?`),
          SyntaxError,
          'found "?"',
        );
      },
    ),
    seeded(1000),
  );
});

Deno.test("fromJson() gives arbitrary bytes a result or an error of its own", async () => {
  await fc.assert(
    fc.property(fc.uint8Array(), (bytes) => {
      try {
        Collection.fromJson(bytes);
      } catch (error) {
        assertMatch((error as Error).message, /^Cannot read JSON/);
      }
    }),
    seeded(),
  );
});

Deno.test("fromJSON() reads back each form of toJSON()", () => {
  const copy = (c: unknown, pairs?: boolean) =>
    Collection.fromJSON(JSON.parse(JSON.stringify(c)), { pairs });
  const list = collect([[1, 2]]);
  assertEquals<unknown>(copy(list), list);
  assertEquals<unknown>(copy(list.lazy()), list);
  assertEquals<unknown>(copy(list.flip(), true), list.flip());
  assertEquals<unknown>(copy(collect({ a: 1 }), true), collect({ a: 1 }));
  assertThrows(() => copy([[1, 2], [1, 3]], true), DuplicateKeyError);
  assertThrows(() => copy([1], true), TypeError, "[key, value]");
});

Deno.test("fromJson() says what JSON Lines is, and how to read it", () => {
  for (const text of ['{"a":1}\n{"a":2}\n', "[1]\r\n\r\n[2]", "1\n2"]) {
    const { message } = assertThrows(() => Collection.fromJson(text), Error);
    assertMatch(message, /column 1: .* JSON Lines.*\.fromJsonLines/);
  }
  const { message } = assertThrows(() => Collection.fromJson("[1]\n]"), Error);
  assertMatch(message, /expected the end of the text$/);
});

Deno.test("fromJson() says that JSON has no NaN or Infinity", () => {
  for (const text of ["[NaN]", "[Infinity]", "[-Infinity]"]) {
    assertThrows(
      () => Collection.fromJson(text),
      SyntaxError,
      "finite numbers",
    );
  }
});
