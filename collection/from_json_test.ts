import { assertEquals, assertMatch, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { Buffer } from "node:buffer";
import { seeded } from "../_testing/property.ts";
import { byIdentity, DuplicateKeyError } from "../core/mod.ts";
import { collect, Collection } from "./mod.ts";

const ADVICE = "unless the option encoding names another";

Deno.test("fromJson() reads text and bytes with any mark and line ends", () => {
  for (const mark of ["", "\ufeff", "\ufeff\ufeff"]) {
    for (const end of ["\n", "\r\n", "\r"]) {
      const text = `${mark}{${end}"Zoë": "😀"${end}}${end}`;
      const cases: [string | Uint8Array, string?][] = [
        [text],
        [Buffer.from(text)],
        [Buffer.from(text, "utf16le"), "utf-16le"],
        [Buffer.from(text, "utf16le").swap16(), "utf-16be"],
      ];
      for (const [input, encoding] of cases) {
        const read = Collection.fromJson(input, { encoding });
        assertEquals(read.toObject(), { Zoë: "😀" });
      }
    }
  }
});

Deno.test("fromJson() reads a buffer, or just the part that a view covers", () => {
  const { buffer } = new TextEncoder().encode("[[1]]");
  assertEquals(Collection.fromJson(buffer).toArray(), [[1]]);
  assertEquals(Collection.fromJson(new DataView(buffer, 1, 3)).toArray(), [1]);
});

Deno.test("fromJson() reads the code page that it is given", () => {
  const bytes = Buffer.from('["Zoë \x80"]', "latin1");
  const read = Collection.fromJson(bytes, { encoding: "windows-1252" });
  assertEquals(read.toArray(), ["Zoë €"]);
});

Deno.test("fromJson() guesses no encoding, and names the option", () => {
  for (
    const bytes of [
      Buffer.from('["Zoë"]', "latin1"),
      Buffer.from("\ufeff[1]", "utf16le"),
      Buffer.from("[1]", "utf16le"),
    ]
  ) assertThrows(() => Collection.fromJson(bytes), SyntaxError, ADVICE);
});

Deno.test("fromJson() notices bytes that end inside a character", () => {
  const bytes = Buffer.from("[1]é").subarray(0, -1);
  assertThrows(() => Collection.fromJson(bytes), SyntaxError, ADVICE);
});

Deno.test("fromJson() says what JSON.parse says of bad JSON", () => {
  for (const text of ["", "[1,\n]", "[NaN]", "{}\n{}"]) {
    const { message } = assertThrows(() => JSON.parse(text), SyntaxError);
    const error = assertThrows(() => Collection.fromJson(text), SyntaxError);
    assertEquals(error.message, `Cannot read JSON: ${message}`);
    const bytes = Buffer.from(text);
    assertThrows(() => Collection.fromJson(bytes), SyntaxError, message);
  }
});

Deno.test("fromJson() refuses an unknown option or encoding", () => {
  const read = (options: object) => () =>
    Collection.fromJson(Buffer.from("[]"), options);
  assertThrows(read({ charset: "utf-8" }), TypeError, '"charset"');
  assertThrows(read({ encoding: "utf-32le" }), TypeError, '"utf-32le"');
});

Deno.test("fromJson() passes on the options for keys", () => {
  const text = "[[[1],1],[[1],2]]";
  assertThrows(
    () => Collection.fromJson(text, { pairs: true }),
    DuplicateKeyError,
  );
  const options = { pairs: true, equivalence: byIdentity };
  assertEquals(Collection.fromJson(text, options).size, 2);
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
