/**
 * {@linkcode Regex} is a regular expression that is a value object, and can be
 * made from a PHP pattern.
 *
 * @module
 */

import { wrongType } from "../../core/_checks/assert.ts";
import { isBuiltIn } from "../../core/_values/kind.ts";
import { isString } from "../../core/predicates.ts";
import { type InstanceMaker, valueClassOf } from "../_classes/value_classes.ts";
import { wrongInstance } from "../_other_copy.ts";
import { ValueObject, type ValueObjectClass } from "../value_object.ts";
import { escapeText } from "./_escape.ts";
import { programFor, readDelimited, reread } from "./_pcre/origin.ts";
import { recentOr } from "./_pcre/recent.ts";
import { Searcher } from "./_search.ts";
import type {
  RegexMatch,
  RegexMatches,
  RegexMiss,
  RegexOptions,
} from "./regex_result.ts";

export type {
  RegexCapture,
  RegexMatch,
  RegexMatches,
  RegexMiss,
  RegexOptions,
} from "./regex_result.ts";

const /** @internal */ RegexFields: ValueObjectClass<
  { source: string; flags: string }
> = /* @__PURE__ */ ValueObject({ source: isString, flags: isString }, {
  normalize({ source, flags }) {
    const checked = new RegExp(source, flags);
    return { source: checked.source, flags: withoutOffsets(checked.flags) };
  },
});

/**
 * An immutable regular expression. It has no `lastIndex`, so one instance can be
 * shared freely, and two with the same `source` and `flags` are `===`. Those two
 * fields are always in JavaScript's syntax.
 *
 * The `source` of a PHP pattern can end in a note that never matches. See
 * {@linkcode Regex.prototype.with}.
 *
 * @example Usage
 * ```ts
 * import { Regex } from "@keyed/collections/regex";
 * import { assert, assertEquals } from "@std/assert";
 *
 * const seat = Regex.from(/(?<row>\d+)(?<letter>[A-K])/);
 * const result = seat.match("Seat 14C, window");
 *
 * assert(result.matched);
 * assertEquals(result.named.row, { text: "14", start: 5, end: 7 });
 * ```
 *
 * ## Inherited members
 *
 * - From {@linkcode ValueObjectMethods}:
 *   {@linkcode ValueObjectMethods.prototype.toJSON toJSON}
 */
export class Regex extends RegexFields {
  readonly #program = programFor(this);
  readonly #searcher = new Searcher(this.#program);

  /**
   * Makes a `Regex` from a `RegExp`, or from a PHP pattern such as `"#a+#gi"`. For
   * a string in JavaScript's syntax, use `Regex.of({ source, flags })`.
   *
   * A string is read as PHP reads PCRE, but `[`, `(` and `<` are refused as
   * delimiters. A construct that cannot be translated is refused by name. These are
   * translated, and keep their PCRE meaning:
   *
   * | Construct | Meaning |
   * | --- | --- |
   * | `.`, `^`, `$`, `\N` | only `\n` ends a line, and `$` also matches before a final one |
   * | `\A`, `\z`, `\Z` | the ends of the text, whatever the flags |
   * | `\d`, `\w`, `\s`, `\b`, `[[:alpha:]]` and the like | ASCII without `u`, Unicode with it |
   * | `\h`, `\v`, `\R` | horizontal space, vertical space, a line break |
   * | `\a`, `\e`, `\cX`, `\x{…}`, `\o{…}`, `\N{U+…}`, octal, `\Q…\E`, `[]a]` | literal characters |
   * | `\pL`, `\p{^L}`, `\p{Greek}`, `\p{greek}` | Unicode properties, which the flag `i` does not widen |
   * | `(?P<n>…)`, `(?'n'…)`, `(?P=n)`, `\k{n}`, `\g{-1}` | named groups and backreferences |
   * | `(?m)`, `(?s:…)`, `(?x)`, `(?U)`, `(?n)`, `(?#…)`, a leading `(?i)` | options and comments |
   * | `a++`, `[ab]*+` | possessive repetition of one character |
   *
   * @example Usage
   * ```ts
   * import { Regex } from "@keyed/collections/regex";
   * import { assert, assertThrows } from "@std/assert";
   *
   * assert(Regex.from("#a+#gi") === Regex.from(/a+/gi));
   * assert(Regex.from("~\\A [[:alpha:]]+ \\z~xu").test("Malmö"));
   * assertThrows(() => Regex.from("/a\\Kb/"), SyntaxError, "\\K");
   * ```
   *
   * @param pattern The expression, which is not changed, or the text.
   * @returns The one instance for that pattern.
   * @throws {SyntaxError} If the text is not valid, or cannot be translated.
   */
  static from(pattern: RegExp | Regex | string): Regex {
    if (typeof pattern === "string") return recentOr(fromDelimited, pattern);
    if (pattern instanceof RegExp && pattern.constructor === RegExp) {
      return fromNative(pattern);
    }
    if (!isBuiltIn(pattern, "RegExp") && !(pattern instanceof Regex)) {
      throw wrongInstance(
        "make a Regex",
        pattern,
        Regex,
        "a RegExp or delimited text",
      );
    }
    return Regex.of({ source: pattern.source, flags: pattern.flags });
  }

  /**
   * Pattern source that matches `text` and nothing else. It is safe in a `RegExp`
   * with any flags, in a PHP pattern with any delimiters, and inside a
   * character class.
   *
   * @example Usage
   * ```ts
   * import { Regex } from "@keyed/collections/regex";
   * import { assert } from "@std/assert";
   *
   * const name = Regex.from(`#^${Regex.escape("C# (v1.0)")}#x`);
   *
   * assert(name.test("C# (v1.0)"));
   * assert(!name.test("C# (v100)"));
   * ```
   *
   * @param text The literal text.
   * @returns The source.
   */
  static escape(text: string): string {
    if (typeof text !== "string") throw wrongType("escape", text, "a string");
    return escapeText(text);
  }

  /**
   * This pattern with other flags, or another source. A PHP pattern is read again,
   * as PHP would read it with the new flags. `flags` takes JavaScript's letters, so
   * PHP's `x`, `D`, `U` and `n` stay as they were.
   *
   * To allow this, the `source` of a PHP pattern ends in a note of the original
   * text, in a group that never matches. For `"/a.b/"`, the `source` is
   * `a[^\n]b(?:PCRE=a\.b=){0}`. JSON keeps the note, and `toRegExp()` and
   * `toString()` leave it out. A pattern that has no note, or whose source you have
   * edited, takes new flags as a `RegExp` does.
   *
   * A pattern gets a note only if some flag could make PHP and JavaScript read it
   * differently. So `Regex.from("/a+/")` is `===` to `Regex.from(/a+/)`. But
   * `Regex.from("/\\d/")` is not `===` to `Regex.from(/\d/)`, because the flag `u`
   * widens `\d` only in PHP.
   *
   * @example Usage
   * ```ts
   * import { Regex } from "@keyed/collections/regex";
   * import { assert } from "@std/assert";
   *
   * const gap = Regex.from("/a.b/").with({ flags: "s" });
   *
   * assert(gap === Regex.from("/a.b/s"));
   * assert(gap.test("a\nb"));
   * ```
   *
   * @param changes The fields to replace.
   * @returns The one instance for the new pattern.
   * @throws {SyntaxError} If the pattern is not valid with those flags.
   */
  override with(changes: Partial<{ source: string; flags: string }>): this {
    const { source, flags } = { source: this.source, ...changes };
    const changesOnlyFlags = source === this.source &&
      typeof flags === "string";
    const fields = changesOnlyFlags ? reread(this, flags) : undefined;
    return super.with(fields ? { ...changes, ...fields } : changes);
  }

  /**
   * Whether `text` has a match.
   *
   * @example Usage
   * ```ts
   * import { Regex } from "@keyed/collections/regex";
   * import { assert } from "@std/assert";
   *
   * assert(Regex.from(/\d/).test("Gate 7"));
   * assert(!Regex.from(/G/).test("Gate 7", { start: 1 }));
   * ```
   */
  test(text: string, options?: RegexOptions): boolean {
    return this.#searcher.test(text, this.#searcher.startOf(text, options));
  }

  /**
   * The first match in `text`, or the reason why there is none. The flag g has no
   * effect.
   *
   * @example Usage
   * ```ts
   * import { Regex } from "@keyed/collections/regex";
   * import { assert, assertEquals } from "@std/assert";
   *
   * const result = Regex.from(/\d+/).match("Gate 12");
   *
   * assert(result.matched);
   * assertEquals([result.text, result.start], ["12", 5]);
   * ```
   */
  match(text: string, options?: RegexOptions): RegexMatch | RegexMiss {
    return this.#searcher.match(text, this.#searcher.startOf(text, options));
  }

  /**
   * Every match in `text`, with or without the flag g. If there is none, `matches`
   * is empty and `reason` says why.
   *
   * @example Usage
   * ```ts
   * import { Regex } from "@keyed/collections/regex";
   * import { assertEquals } from "@std/assert";
   *
   * const { matches } = Regex.from(/\d+/).matchAll("7, 42, 9", { start: 1 });
   *
   * assertEquals(matches.map((match) => match.text), ["42", "9"]);
   * ```
   */
  matchAll(text: string, options?: RegexOptions): RegexMatches {
    const start = this.#searcher.startOf(text, options);
    const result = this.#searcher.matchAll(text, start);
    if (Array.isArray(result)) return { matched: true, matches: result };
    const { reason, message } = result;
    return { matched: false, reason, message, matches: [] };
  }

  /**
   * Replaces the first match or, if the pattern has the flag g, every match.
   *
   * A function receives the match, and its result is inserted unchanged. Pass
   * `() => text` for text from a user. A string is a template:
   *
   * | In the template | Inserts |
   * | --- | --- |
   * | `$1` to `$99`, `${1}` | a group, or nothing if the group took no part |
   * | `$<name>`, `${name}` | a named group |
   * | `$0`, `$&` | the match |
   * | `` $` ``, `$'` | the text before the match, and the text after it |
   * | `$$` | a dollar sign |
   *
   * PHP's `preg_replace` replaces every match, so add the flag g. `$0`, `$1` and
   * `${1}` work as in PHP, but the replacements below do not. The table assumes one
   * group, and shows the characters in the string, not the string literal.
   *
   * | Replacement | `preg_replace` gives | `replace` gives | For PHP's result, write |
   * | --- | --- | --- | --- |
   * | `\0`, `\1` | the match, the group | a `SyntaxError` | `$0`, `$1` |
   * | `$7`, `${7}` (no such group) | nothing | a `SyntaxError` | nothing |
   * | `\7` (no such group) | nothing | `\7` | nothing |
   * | `\\` | one backslash | two backslashes | `\` |
   * | `\$1` | the text `$1` | a backslash and the group | `$$1` |
   * | `$$` | two dollar signs | one dollar sign | `$$$$` |
   * | `$$1` | a dollar sign and the group | the text `$1` | `$$$1` |
   * | `$&`, `` $` ``, `$'` | those characters | the match, the text before, the text after | `$$&` and so on |
   * | `${name}`, `$<name>`, `${001}` | those characters | the group | `$${name}` and so on |
   *
   * @example Usage
   * ```ts
   * import { Regex } from "@keyed/collections/regex";
   * import { assertEquals } from "@std/assert";
   *
   * const route = Regex.from(/(\w+)-(\w+)/g);
   *
   * assertEquals(route.replace("DTW-LAS", "$2-$1"), "LAS-DTW");
   * assertEquals(route.replace("DTW-LAS", () => "$1"), "$1");
   * ```
   *
   * @throws {SyntaxError} If the template names a group that the pattern lacks.
   */
  replace(
    text: string,
    replacement: string | ((match: RegexMatch) => string),
    options?: RegexOptions,
  ): string {
    const start = this.#searcher.startOf(text, options);
    if (typeof replacement !== "string" && typeof replacement !== "function") {
      throw wrongType("replace", replacement, "a string or a function");
    }
    return this.#searcher.replace(text, start, replacement);
  }

  /**
   * A new native `RegExp` that matches as this pattern does. Use it in place of
   * `new RegExp(source, flags)`, which can ignore case where PHP would not.
   *
   * @example Usage
   * ```ts
   * import { Regex } from "@keyed/collections/regex";
   * import { assertEquals } from "@std/assert";
   *
   * const comma = Regex.from("/ , /x").toRegExp();
   *
   * assertEquals("a,b".split(comma), ["a", "b"]);
   * ```
   */
  toRegExp(): RegExp {
    return new RegExp(this.#program.source, this.#program.flags);
  }

  /**
   * The pattern as a JavaScript literal, such as `/a+/gi`.
   *
   * @example Usage
   * ```ts
   * import { Regex } from "@keyed/collections/regex";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(Regex.from("#a+#ig").toString(), "/a+/gi");
   * ```
   */
  override toString(): string {
    return String(this.toRegExp());
  }
}

let maker: InstanceMaker | undefined;

/** The engine has already checked the fields of a plain `RegExp`, and made them normal. */
function fromNative({ source, flags }: RegExp): Regex {
  maker ??= valueClassOf(Regex)!.blueprintOf(Regex);
  return maker.instanceOf([source, withoutOffsets(flags)]) as Regex;
}

/** Every match has its offsets, so the flag for them would change nothing. */
function withoutOffsets(flags: string): string {
  return flags.startsWith("d") ? flags.slice(1) : flags;
}

function fromDelimited(text: string): Regex {
  return Regex.of(readDelimited(text));
}
