import {
  assert,
  assertEquals,
  assertInstanceOf,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as fc from "fast-check";
import { seeded } from "../../../_testing/property.ts";
import { Regex } from "../regex.ts";

const r = String.raw;

function compile(text: string): RegExp {
  return Regex.from(text).toRegExp();
}

/** A pattern, a text, and the groups of PCRE's first match: none if it has none. */
type Case = [pattern: string, text: string, ...groups: (string | undefined)[]];

const CASES: Record<string, Case[]> = {
  "delimiters": [
    [r`#a\#/#`, "a#/", "a#/"],
    ["{a{2}}i", "AAA", "AA"],
    [" {a} \n", "a", "a"],
  ],
  "anchors": [
    ["/a$/", "a\n", "a"],
    ["/a$/D", "a\n"],
    [r`/a\z/`, "a\n"],
    [r`/\Aa\Z/`, "a\n", "a"],
    [r`/\Ab|a\z/m`, "a\nb"],
    ["/^b|a$/m", "a\rb"],
    ["/^b$/m", "a\nb\nc", "b"],
    [r`/\n^/m`, "a\n"],
    ["/.*$/mu", "😀", "😀"],
    ["/b/A", "ab"],
  ],
  "flags and options": [
    ["/a b # note\n [ ]\\ c+ ?/x", "ab  cc", "ab  c"],
    ["/a+b+?/U", "aabb", "aabb"],
    ["/a+/U", "aa", "a"],
    ["/(a)(?<n>b)/n", "ab", "ab", "b"],
    ["/(?i)a/SX", "A", "A"],
    ["/(?-i)a/i", "A"],
    ["/(?s:.)./", "\n\na", "\na"],
    ["/(a(?x) b) c/", "ab c", "ab c", "ab"],
    ["/a(?#note)+/", "aa", "aa"],
  ],
  "characters": [
    ["/.+/", "a\r\nb", "a\r"],
    ["/.+/s", "a\nb", "a\nb"],
    [r`/\N{2}/`, "a\nbc", "bc"],
    [r`/\N+/s`, "a\nb", "a"],
    [
      r`/\a\e\cj\x9\x{41}\101\o{101}\0\12/`,
      "\x07\x1b\n\tAAA\0\n",
      "\x07\x1b\n\tAAA\0\n",
    ],
    [r`/\x{1F600}\N{U+e9}/u`, "😀é", "😀é"],
    [r`/\Q(a|\d\E+/`, "(a|\\dd", "(a|\\dd"],
    [r`/\-\_a{x}]/u`, "-_a{x}]", "-_a{x}]"],
    [r`/\h+\v\H\V/`, "\t \nab", "\t \nab"],
    [r`/\R\R/u`, "\r\n\u2028", "\r\n\u2028"],
    [r`/\R\n/`, "\r\n"],
    [r`/\s/u`, "\ufeff"],
    [r`/\s|\w|\d/`, "\u2003é٣"],
    [r`/\w\d\s\W\D/u`, "é٣\u2003-x", "é٣\u2003-x"],
    [r`/\bé\B./u`, "aéb éc", "éc"],
    [r`/\ba\B./`, "ca ab", "ab"],
    [r`/\pL\p{^L}\P{^Lu}\p{L&}\p{Greek}/u`, "a1Bcα", "a1Bcα"],
    [r`/\p{latin}\p{ lu }\p{old italic}\p{Script:greek}/u`, "aB𐌀α", "aB𐌀α"],
    [r`/[\p{Latin}\p{Common}]+/u`, "a、b。", "a、b。"],
    [r`/\p{Inherited}/u`, "\u0301", "\u0301"],
  ],
  "classes": [
    ["/[]a]+/", "a]", "a]"],
    ["/[^]a]/", "a]b", "b"],
    ["/[[:alpha:][:digit:]-]+/", ":a1-]", "a1-"],
    ["/[[:^alpha:]a]+/", "b1a", "1a"],
    ["/[[:upper:]]/i", "a", "a"],
    ["/[[:punct:]]+/u", "€«$", "«$"],
    [r`/[^\W\d]+/u`, "1é_-", "é_"],
    [r`/[^\S\n]+/`, "\n \t", " \t"],
    [r`/[\W\b]+/`, "a-\b", "-\b"],
    [r`/[\Qa-c]\E]+/`, "ba-]", "a-]"],
    [r`/[\x41-C^]+/`, "DB^", "B^"],
  ],
  "groups": [
    [r`/(?P<a>.)(?'b'.)(?P=a)\k<b>\k{a}\k'b'/`, "xyxyxy", "xyxyxy", "x", "y"],
    [r`/(.)\g1\g{1}0\g{-1}\1/`, "aaa0aa", "aaa0aa", "a"],
    [r`/(?<=(a))b(?!c)\1/`, "aba", "ba", "a"],
    ["/(?<=a|bc{2})d/", "bccd", "d"],
    ["/(a)|(b)/", "b", "b", undefined, "b"],
    ["/(?:(a|b),)+/", "a,b,", "a,b,", "b"],
  ],
  "repetition": [
    ["/a++a/", "aaa"],
    ["/a{1,2}+a/", "aaa", "aaa"],
    ["/^a?+a/", "a"],
    ["/a{2,}b{0}/", "aaab", "aaa"],
    ["/(a*)?b/", "b", "b", ""],
    ["/(a*)??b/", "b", "b", undefined],
  ],
};

/** A pattern, and what its refusal names. */
const REFUSALS: [pattern: string, message: string][] = [
  ["", "delimiters"],
  ["a+", "delimiters"],
  ["[0-9]", "could be a delimiter"],
  ["(a|b)i", "could be a delimiter"],
  [" <b>", "could be a delimiter"],
  ["/a", "closing /"],
  ["/[/]/", "ends at the first /"],
  ["/a/J", "flag J"],
  ["/a/y", "Pass a RegExp"],
  ["/a/q", '"q" is not a flag'],
  ["/(?>a)/", "atomic"],
  ["/(?|a)/", "branch reset"],
  ["/(a)(?(1)b)/", "conditional"],
  ["/a(?R)?/", "recursion"],
  [r`/(a)\g<1>/`, "subroutine"],
  ["/(*SKIP)/", "verb"],
  ["/(?C1)/", "callout"],
  ["/a(?i)b/", "(?i)"],
  ["/(?J)a/", "(?J)"],
  ["/(?@)/", "no known group"],
  [r`/a\Kb/`, r`\K`],
  [r`/\Ga/`, r`\G`],
  [r`/\X/`, r`\X`],
  [r`/\y/`, r`\y`],
  ["/\\u00e9/", r`\x{`],
  [r`/[\x80-\xff]/`, "Add the flag u"],
  [r`/\pL/`, "Add the flag u"],
  ["/é/i", "Add the flag u"],
  [r`/\x{110000}/u`, "not a character"],
  [r`/\p/u`, "name of a property"],
  [r`/\p{Xan}/u`, "Xan"],
  [r`/\p{Lu}/iu`, "flag i"],
  ["/[[:lower:]]/iu", "[:lower:]"],
  ["/[[:graph:]]/u", "[:graph:]"],
  ["/[[:constructor:]]/", "not a class"],
  ["/[[:<:]]a/", "[:<:]"],
  ["/[:alpha:]/", "inside a class"],
  [r`/[\d-x]/`, "range"],
  [r`/[\d-\E]/`, "range"],
  ["/[b-a]/", "range"],
  ["/[]/", "never closed"],
  ["/(a/", "never closed"],
  ["/a)/", "has no ("],
  ["/a\u2028/xu", "white space"],
  ["/a**/", "nothing to repeat"],
  ["/a{,2}/", "version of PCRE"],
  ["/a{2,1}/", "out of order"],
  ["/(?=a)*/", "repeated assertion"],
  ["/(?:ab)++/", "possessive"],
  ["/(a*)*/", "can match nothing"],
  ["/(?:(a)|b)+/", "can skip"],
  [r`/(a)?\1/`, "may not have matched"],
  [r`/(?:(a)|b)\1/`, "may not have matched"],
  [r`/(?!(a))\1/`, "may not have matched"],
  [r`/\1(a)/`, "may not have matched"],
  [r`/(?<=(a)\1)/`, "lookbehind"],
  ["/(?<=(.){2})/", "lookbehind"],
  [r`/(?<=\R)/`, "lookbehind"],
  ["/(?<=a+)b/", "fixed length"],
  ["/(?<=(?:a|bc))d/", "fixed length"],
  [r`/\N{a}/`, r`\N`],
  ["/(a|^){0}b/", "Remove them"],
  ["/a{65536}/", "counts past"],
  [`/(?<${"n".repeat(33)}>a)/`, "over 32"],
  [r`/(a)\k<1>/`, r`\k`],
  [r`/\N{U+41}/`, "Add the flag u"],
  [r`/\p{Letter}/u`, "short name"],
  [r`/\p{Bidi_Mirrored}/u`, "smaller set"],
  [r`/\p{gc=L}/u`, "property"],
  [r`/\p{olditalic}/u`, "Old_Italic"],
  [r`/\p{lu}/iu`, "flag i"],
  ["/(?<n>a)|(?<n>b)/", "named n"],
  [`/${"(".repeat(9999)}/`, "nested"],
];

describe("translate()", () => {
  for (const [topic, cases] of Object.entries(CASES)) {
    it(`reads ${topic} as PCRE does`, () => {
      for (const [pattern, text, ...groups] of cases) {
        assertEquals([...compile(pattern).exec(text) ?? []], groups, pattern);
      }
    });
  }

  it("refuses by name what it cannot translate", () => {
    for (const [pattern, message] of REFUSALS) {
      assertThrows(() => compile(pattern), SyntaxError, message);
    }
  });

  it("gives advice that works", () => {
    assertThrows(() => compile(r`/^\xEF\xBB\xBF/`), SyntaxError, r`\x{FEFF}`);
    assertEquals("\ufeffa".replace(compile(r`/^\x{FEFF}/u`), ""), "a");

    const host = r`/^([a-z]+(-[a-z]+)*\.)+[a-z]+$/`;
    assertThrows(() => compile(host), SyntaxError, "the flag n");
    assert(compile(`${host}n`).test("my-host.example"));
  });

  const soup = (tokens: string) =>
    fc.string({ unit: fc.constantFrom(...tokens.split(" ")), maxLength: 8 });

  it("gives valid JavaScript or its own refusal for any text", async () => {
    const pattern = soup(
      r`a 1 é 😀 ( ) (? (?: (?<= (?<n> [ [^ ] [: :] - { } {2} , | * + ? ^ $ . # \ \Q \E \W \b \1 \g \k \p \x \c x i`,
    );
    await fc.assert(
      fc.property(pattern, fc.subarray([..."imsuxnU"]), (pattern, flags) => {
        try {
          compile(`~${pattern}~${flags.join("")}`);
        } catch (error) {
          assertInstanceOf(error, SyntaxError);
          assert(error.message.startsWith("Cannot read the pattern"), pattern);
        }
      }),
      seeded(3000),
    );
  });

  it("keeps the meaning of what both dialects read alike", async () => {
    const pattern = soup(
      r`a b+ . a*? [ab] [^a]? (a|b) (?:ab)* \d \w{2} \b ^ $ | (?=a) (?<!b)`,
    );
    await fc.assert(
      fc.property(pattern, soup("a b B 1 -"), (pattern, text) => {
        for (const flags of ["", "i", "msu"]) {
          assertEquals(
            compile(`/${pattern}/${flags}`).exec(text),
            new RegExp(pattern, flags).exec(text),
          );
        }
      }),
      seeded(500),
    );
  });
});
