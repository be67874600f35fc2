import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as fc from "fast-check";
import { runInNewContext } from "node:vm";
import { seeded } from "../../_testing/property.ts";
import { assertVisible, throughJson } from "../../_testing/vo/observe.ts";
import { isCollected } from "../../_testing/weak/lifetime.ts";
import { Regex } from "./regex.ts";
import type { RegexMatch, RegexMatches, RegexMiss } from "./regex_result.ts";

const reasonOf = (result: RegexMatch | RegexMiss | RegexMatches) =>
  result.matched ? "matched" : result.reason;

describe("Regex", () => {
  it("is one instance for one pattern", () => {
    const pattern = Regex.from(/a\/+/gi);
    const alike = [
      Regex.from("#a/+#ig"),
      Regex.from(/a\/+/dgi),
      Regex.from(pattern),
      Regex.from(runInNewContext("/a\\/+/gi")),
      Regex.of({ source: "a/+", flags: "ig" }),
      Regex.from(/a\/+/).with({ flags: "gi" }),
      Regex.fromJSON(throughJson(pattern)),
    ];
    for (const other of alike) assertStrictEquals(other, pattern);
    assertEquals([`${pattern}`, pattern.toRegExp()], ["/a\\/+/gi", /a\/+/gi]);
    const printed = 'Regex { source: "a", flags: "g" }';
    assertVisible(Regex.from(/a/g), Regex.from(/a/), printed);
  });

  it("puts in order what a subclass of RegExp reports", () => {
    class Reordered extends RegExp {
      override get flags(): string {
        return "ig";
      }
    }
    assertStrictEquals(Regex.from(new Reordered("a")), Regex.from(/a/gi));
  });

  it("has no state, and takes none from its RegExp", () => {
    const native = Object.assign(/a/g, { lastIndex: 5 });
    const pattern = Regex.from(native);
    pattern.toRegExp().test("a");
    assertEquals([pattern.test("a"), pattern.test("a")], [true, true]);
    assertEquals(native.lastIndex, 5);
    assertEquals(
      pattern.replace("aba", () => pattern.replace("a", "c")),
      "cbc",
    );
  });

  it("gives captures with offsets and names, and tells unmatched from empty", () => {
    const empty = { text: "", start: 3, end: 3 };
    const word = { text: "ab", start: 1, end: 3 };
    assertEquals(Regex.from(/(?<word>\w+)(?<mark>!)?(\d*)/).match(" ab"), {
      matched: true,
      ...word,
      groups: [word, word, undefined, empty],
      named: { word, mark: undefined },
    });
  });

  it("finds the groups and names that a native RegExp does", () => {
    const r = String.raw;
    const patterns = [
      [r`\((?<a>b)[(](?<c>\[)(?<=\[)(?<!x)(?:y)?`, "", "(b(["],
      [r`[\](?<a>)](?<b>.)`, "", "]x"],
      [r`[[a]\(](?<b>.)`, "v", "(x"],
      [r`(?<a>.)\k<a>`, "", "abb"],
      [r`(?<\u0061\u{62}>.)(?<__proto__>.)`, "", "xy"],
      [r`(?<n>a)|(?<n>b)`, "", "a"],
      [r`(?<n>a)|(?<n>b)`, "", "b"],
    ] as const;
    for (const [source, flags, text] of patterns) {
      const native = new RegExp(source, flags).exec(text)!;
      const pattern = Regex.of({ source, flags });
      const match = pattern.match(text) as RegexMatch;
      assertEquals(match.groups.map((group) => group?.text), [...native]);
      assertEquals(
        Object.entries(match.named).map(([name, group]) => [name, group?.text]),
        Object.entries(native.groups!),
      );
      const template = `<$<${Object.keys(native.groups!)[0]}>>`;
      assertEquals(
        pattern.replace(text, template),
        text.replace(pattern.toRegExp(), template),
      );
    }
  });

  it("keeps no pattern alive for having translated it", async () => {
    assert(await isCollected(() => Regex.from("/seen once/")));
    assertEquals(Regex.from("/seen once/").source, "seen once");
  });

  it("starts where it is told, and still sees what is before", () => {
    const starts = (pattern: RegExp, start: number) =>
      Regex.from(pattern).matchAll("aaba", { start }).matches.map((m) =>
        m.start
      );
    assertEquals(starts(/a/, 1), [1, 3]);
    assertEquals(starts(/a/y, 0), [0, 1]);
    assertEquals(starts(/^a/, 1), []);
    assertEquals(starts(/(?<=b)a/, 3), [3]);
    assertEquals(starts(/$/, 4), [4]);
    assertEquals(Regex.from(/a/g).replace("aaba", "-", { start: 1 }), "a-b-");
    assert(!Regex.from(/b/).test("aaba", { start: 3 }));
  });

  it("never matches inside a character under the flag u", () => {
    const nowhere = Regex.from(/(?<![^])(?![^])/u);
    assertEquals([nowhere.test("😀"), nowhere.match("😀").matched], [
      false,
      false,
    ]);
    assertEquals(Regex.from(/(?:)/gu).replace("😀a", "-"), "-😀-a-");
    assert(!Regex.from(/./u).test("😀", { start: 1 }));
  });

  it("says why nothing matched", () => {
    assertEquals(Regex.from(/a/).matchAll("ab", { start: 1 }), {
      matched: false,
      reason: "no-match",
      message: 'No match from index 1 of "ab"',
      matches: [],
    });
    assertEquals(reasonOf(Regex.from(/b/y).match("ab")), "not-at-start");
    assertEquals(
      reasonOf(Regex.from(/$/).match("ab", { start: 3 })),
      "bad-start",
    );
    assertEquals(
      reasonOf(Regex.from(/./u).match("😀", { start: 1 })),
      "bad-start",
    );
  });

  it("does not pass off an engine failure as the lack of a match", () => {
    const [pattern, text] = [Regex.from(/^(?:(a)|(b))*$/), "a".repeat(1e7)];
    assertEquals(reasonOf(pattern.match(text)), "engine-limit");
    assertThrows(() => pattern.test(text), RangeError);
    assertThrows(() => pattern.replace(text, ""), RangeError);
  });

  it("finds and replaces what a native RegExp does", async () => {
    const source = fc.constantFrom("(a)|b", "(a*)", "(?=(b))", "^(.)", "(😀)?");
    const flags = fc.subarray([..."gimuy"]).map((flags) => flags.join(""));
    const text = fc.string({ unit: fc.constantFrom(..."aAb\n😀") });
    const template = fc.string({
      unit: fc.constantFrom("$1", "$&", "$$", "$`", "$'", "x", "$ ", "\\n"),
    });
    await fc.assert(
      fc.property(
        source,
        flags,
        text,
        template,
        (source, flags, text, template) => {
          const pattern = Regex.of({ source, flags });
          const native = () => new RegExp(source, flags);
          const all = new RegExp(source, flags.replace("g", "") + "g");
          assertEquals(pattern.test(text), native().test(text));
          assertEquals(
            pattern.replace(text, template),
            text.replace(native(), template),
          );
          assertEquals(
            pattern.matchAll(text).matches.map((
              m,
            ) => [m.start, m.groups[1]?.text]),
            [...text.matchAll(all)].map((m) => [m.index, m[1]]),
          );
        },
      ),
      seeded(500),
    );
  });

  it("reads the templates of both dialects, and refuses a missing group", () => {
    const pattern = Regex.from(/(?<key>\w)=(?<value>\d)?/);
    assertEquals(pattern.replace("a=", "${1}0 $<key> ${key} $0"), "a0 a a a=");
    assertEquals(pattern.replace("a=", "[$2$<value>] \\7 $"), "[] \\7 $");
    for (const template of ["$3", "$10", "${kye}", "$<toString>", "\\1"]) {
      assertThrows(() => pattern.replace("", template), SyntaxError, "group");
    }
    assertThrows(() => Regex.from(/a/).replace("", "$<a>"), SyntaxError);
  });

  it("gives preg_replace's result for each replacement that the manual advises", () => {
    const advised = [
      ["\\", "a\\c"],
      ["$$1", "a$1c"],
      ["$$$$", "a$$c"],
      ["$$$1", "a$bc"],
      ["$$&", "a$&c"],
      ["$${name}", "a${name}c"],
    ] as const;
    for (const [template, result] of advised) {
      assertEquals(Regex.from("/(?<name>b)/").replace("abc", template), result);
    }
  });

  it("escapes any text for any place in a pattern", async () => {
    const text = fc.oneof(
      fc.string({ unit: "binary-ascii", minLength: 1 }),
      fc.string({ unit: fc.constantFrom(..."é😀\\QE1 #\n"), minLength: 1 }),
    );
    const delimiters = fc.constantFrom("//", "##", "{}", "~~", "..");
    await fc.assert(
      fc.property(text, delimiters, (text, [open, close]) => {
        const source = Regex.escape(text);
        for (const flags of ["", "u", "v"]) {
          assertEquals(
            new RegExp(`()\\1${source}`, flags).exec(text)?.[0],
            text,
          );
          assertEquals(new RegExp(`[${source}]+`, flags).exec(text)?.[0], text);
        }
        const result = Regex.from(`${open}${source}${close}xu`).match(text);
        assertEquals(result.matched && result.text, text);
      }),
      seeded(),
    );
    assertEquals(Regex.escape("a.b-c"), "a\\.b\\x2dc");
  });

  it("refuses bad arguments", () => {
    const pattern = Regex.from(/a/);
    const faults = [
      () => Regex.from({ source: "a", flags: "" } as never),
      () => Regex.escape(7 as never),
      () => pattern.test(undefined!),
      () => pattern.match("a", 1 as never),
      () => pattern.match("a", { start: "1" as never }),
      () => pattern.test("a", { offset: 1 } as never),
      () => pattern.replace("a", "b", { limit: 1 } as never),
      () => pattern.replace("a", 7 as never),
      () => pattern.replace("a", () => undefined!),
    ];
    for (const fault of faults) assertThrows(fault, TypeError, "Cannot");
    for (const start of [-1, 0.5, NaN]) {
      assertThrows(() => pattern.match("a", { start }), RangeError);
    }
    assertThrows(() => Regex.of({ source: "(", flags: "" }), SyntaxError);
  });
});
