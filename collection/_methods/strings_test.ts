import { assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { gives, refuses } from "../../_testing/collection/kinds.ts";
import { seeded } from "../../_testing/property.ts";
import { collect } from "../mod.ts";

Deno.test("grep() is not thrown by a global pattern", async () => {
  await gives(["ab", "ac", "d"], (c) => c.grep(/a/g), ["ab", "ac"]);
  await gives(["ab", "d"], (c) => c.grep(/a/, { invert: true }), ["d"]);
  await refuses(["a"], (c) => c.grep("a" as never), TypeError, "a RegExp");
});

Deno.test("trim() takes characters and a side", async () => {
  await gives([" a\n"], (c) => c.trim(), ["a"]);
  await gives([" a "], (c) => c.trim({ side: "start" }), ["a "]);
  await gives([" a "], (c) => c.trim({ side: "end" }), [" a"]);
  await gives(["😀😁-", "--"], (c) => c.trim({ characters: "-😀" }), [
    "😁",
    "",
  ]);
  await gives(["/a/"], (c) => c.trim({ characters: "/", side: "end" }), ["/a"]);
  await refuses(
    ["a"],
    (c) => c.trim({ side: "left" as never }),
    TypeError,
    "start",
  );
});

Deno.test("the editing methods change each string", async () => {
  await gives(["a"], (c) => c.prefix("<").suffix((_, i) => `${i}>`), ["<a0>"]);
  await gives(["Äb"], (c) => c.strLower().concat(["ß"]).strUpper(), [
    "ÄB",
    "SS",
  ]);
  await gives(["ab a"], (c) => c.strReplace(["a", "ab"], "$&b"), ["$&b $&b"]);
  await gives(["É"], (c) => c.strReplace("é", "e", { ignoreCase: true }), [
    "e",
  ]);
  await gives(["a=b=c", "d"], (c) => c.strBefore("="), ["a"]);
  await gives(["a=b=c", "d"], (c) => c.strAfter("="), ["b=c"]);
  // @ts-expect-error: the values must be strings
  await refuses([1], (c) => c.strUpper(), TypeError, "at key 0: found 1");
});

Deno.test("the tests ask of any string, or of all", async () => {
  const files = ["a.ts", "b.md"];
  await gives(files, (c) => c.strEnds(".ts"), true);
  await gives(files, (c) => c.strEnds(".ts", { all: true }), false);
  await gives(files, (c) => c.strStarts(["a", "b"], { all: true }), true);
  await gives(files, (c) => c.strContains("MD", { ignoreCase: true }), true);
  await gives(files, (c) => c.strContains([]), false);
});

Deno.test("text to look for is literal", async () => {
  const unit = fc.constantFrom(..."a-.*\\^$[](){}|?+/&\n😀");
  const text = (minLength: number) =>
    fc.string({ unit, minLength, maxLength: 4 });
  await fc.assert(
    fc.property(text(0), text(1), text(0), (start, needle, end) => {
      for (const value of [start + end, start + needle + end]) {
        const c = collect([value]);
        assertEquals(c.strContains(needle), value.includes(needle));
        assertEquals(c.strStarts(needle), value.startsWith(needle));
        assertEquals(c.strEnds(needle), value.endsWith(needle));
        assertEquals(
          c.strReplace(needle, end).first(),
          value.split(needle).join(end),
        );
      }
    }),
    seeded(),
  );
});
