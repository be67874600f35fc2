import {
  assert,
  assertEquals,
  assertNotStrictEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as fc from "fast-check";
import { seeded } from "../../../_testing/property.ts";
import { throughJson } from "../../../_testing/vo/observe.ts";
import { Regex } from "../regex.ts";

const r = String.raw;

describe("a Regex from delimited text", () => {
  it("reads as the text would with its new flags", () => {
    const cases: [text: string, flags: string, subject: string, boolean][] = [
      [r`/^\w+$/u`, "g", "abc", true],
      [r`/\w/`, "u", "é", true],
      [r`/\w/`, "v", "é", true],
      ["/[a&&b]/", "v", "&", true],
      [r`/^\d+\z/`, "m", "1\nx", false],
      ["/a.b/", "s", "a\nb", true],
      ["/a.b/s", "", "a\nb", false],
      [r`/a[^\n]b/`, "s", "a\nb", false],
      ["/(?-s)a.b/", "s", "a\nb", false],
      ["/^b/m", "", "a\nb", false],
      ["/^b/", "m", "a\rb", false],
      ["/(?i)a/", "g", "A", true],
      ["/(?-i)a/", "i", "A", false],
      ["/a . $/xD", "s", "a\n", true],
      ["/a . $/xD", "s", "ab\n", false],
      ["/b./A", "", "abc", true],
      ["/b./", "y", "abc", false],
    ];
    for (const [text, flags, subject, expected] of cases) {
      const pattern = Regex.from(text).with({ flags });
      assertEquals(pattern.test(subject), expected, `${text} with ${flags}`);
    }
  });

  it("refuses new flags that the text would be refused with", () => {
    const cases = [[r`/\p{Lu}/u`, "iu"], [r`/\pL/u`, ""], [
      "/é/",
      "i",
    ]] as const;
    for (const [text, flags] of cases) {
      assertThrows(() => Regex.from(text).with({ flags }), SyntaxError, "flag");
    }
    const dot = Regex.from("/./");
    assertThrows(() => dot.with({ flags: "x" }), SyntaxError);
    assertThrows(() => dot.with({ flags: "g", flag: 1 } as never), TypeError);
  });

  it("is the same instance by every way there, and through JSON", async () => {
    const unit = fc.constantFrom(
      ...r`a . ^ $ \w \b \z [^\S] \/ = \Q\/=\E (?s) (b|c)+ 1 € 😀`.split(" "),
      ..." \n\u2028",
    );
    const flags = fc.subarray([..."gimsu"]).map((flags) => flags.join(""));
    await fc.assert(
      fc.property(fc.string({ unit }), flags, flags, (text, from, to) => {
        const first = Regex.from(`/${text}/${from}`);
        const stored = Regex.fromJSON(throughJson(first));
        assertStrictEquals(stored, first);
        assertEquals(Object.keys(first.toJSON()), ["source", "flags"]);
        const second = stored.with({ flags: to });
        assertStrictEquals(second, Regex.from(`/${text}/${to}`));
        assertStrictEquals(second.with({ ...first }), first);
      }),
      seeded(),
    );
  });

  it("is its RegExp's instance only if no flag can part them", () => {
    assertStrictEquals(Regex.from("#a+#gi"), Regex.from(/a+/gi));
    assertStrictEquals(Regex.from("#a/.#"), Regex.from(r`/a\/./`));
    assertNotStrictEquals(Regex.from(r`/\d/`), Regex.from(/\d/));
    assert(!Regex.from(/\d/).with({ flags: "u" }).test("٣"));
  });

  it("keeps its note out of toString and toRegExp", () => {
    const digits = Regex.from(r`/\d+/g`);
    assertEquals([`${digits}`, digits.toRegExp()], [r`/\d+/g`, /\d+/g]);
  });

  it("opens stored JSON, with and without a note", () => {
    const bare = { source: r`a[^\n]b`, flags: "" };
    assertEquals(Regex.fromJSON(bare).toJSON(), bare);
    assert(Regex.fromJSON(bare).test("a\rb"));
    const noted = { source: r`a[^\n]b(?:PCRE=a\.b=){0}`, flags: "" };
    assertStrictEquals(Regex.fromJSON(noted), Regex.from("/a.b/"));
  });

  it("takes a source that was edited as JavaScript", () => {
    const gap = Regex.from("/a.b/");
    const anchored = gap.with({ source: `^${gap.source}`, flags: "g" });
    for (const pattern of [anchored, anchored.with({ flags: "s" })]) {
      assertEquals([pattern.test("a-b"), pattern.test("xa-b")], [true, false]);
    }
  });

  it("does not fold the case of a set under the flags i and u", () => {
    const cases = [
      [r`/\P{ASCII}/giu`, "kiss é\u212a", "kiss "],
      [r`/\P{L}/giu`, "ιδέα!\u0345", "ιδέα"],
      [r`/\p{M}/giu`, "ι\u0345", "ι"],
      [r`/[k\p{Greek}]/giu`, "µμK\u212a", "µ"],
      [r`/É\w/giu`, "éaé\u0345", "é\u0345"],
    ] as const;
    for (const [text, subject, left] of cases) {
      const pattern = Regex.from(text);
      assertEquals(pattern.replace(subject, ""), left, text);
      assertEquals(subject.replace(pattern.toRegExp(), ""), left, text);
      assertEquals(pattern.flags, "giu");
    }
  });

  it("refuses a text on which a backreference would make it fold one", () => {
    const twice = Regex.from(r`/(\w+) \1/iu`);
    assert(twice.test("Été éTÉ"));
    assertThrows(() => twice.test("\u0345 \u0345"), RangeError, r`\x{345}`);
    assertThrows(() => twice.match("\u0345"), RangeError);
  });
});
