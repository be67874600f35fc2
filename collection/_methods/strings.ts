import { wrongType } from "../../core/_checks/assert.ts";
import { assertOptions } from "../../core/_checks/options.ts";
import { isBuiltIn } from "../../core/_values/kind.ts";
import { type ItemCallback, wrongItem } from "../_arguments/answers.ts";
import { text } from "../_arguments/check.ts";
import { type Fold, type Operation, SKIP } from "../_engine/processor.ts";
import type { Callback, Family, Holding, Of, Result } from "../_types.ts";
import type { TextSearchOptions } from "../options.ts";
import { NestingMethods } from "./nesting.ts";
import { quantifying } from "./searching.ts";

// A `this` parameter limits each method to strings. It cannot also mention the
// class, which would no longer be covariant, so the methods cast it back.
type Self = StringMethods<unknown, unknown, Family>;

/** A text to look for, or several of which any will do. */
export type Needles = string | readonly string[];

/** Options of the tests for text. */
export interface TextTestOptions extends TextSearchOptions {
  /** Whether every string has to pass, rather than any. */
  all?: boolean | undefined;
}

/** Wraps a function of a string so that it refuses any other value. */
function onText(action: string, use: (value: string, key: never) => unknown) {
  return ((value, key) => {
    if (typeof value === "string") return use(value, key as never);
    throw wrongItem(action, value, key, "a string");
  }) satisfies ItemCallback;
}

/** A pattern for the literal `needles`, with the longest tried first. */
function patternOf(
  needles: Needles,
  options: TextSearchOptions | undefined,
  { before = "", after = "", flags = "" } = {},
): RegExp {
  const action = "look for text";
  const choices = (Array.isArray(needles) ? needles : [needles])
    .map((needle) => text(needle, action))
    .sort((a, b) => b.length - a.length)
    .map((needle) => needle.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&"));
  return new RegExp(
    `${before}(?:${choices.length ? choices.join("|") : "[]"})${after}`,
    `u${flags}${options?.ignoreCase ? "i" : ""}`,
  );
}

function trimmer(characters: string | undefined, side: string) {
  if (characters === undefined) {
    return (value: string) =>
      side === "both"
        ? value.trim()
        : side === "start"
        ? value.trimStart()
        : value.trimEnd();
  }
  const unwanted = new Set(text(characters, "trim"));
  return (value: string) => {
    const letters = [...value];
    let start = 0;
    let end = letters.length;
    while (side !== "end" && unwanted.has(letters[start]!)) start++;
    while (side !== "start" && unwanted.has(letters[end - 1]!)) end--;
    return letters.slice(start, end).join("");
  };
}

function affixing(
  action: string,
  affix: unknown,
  join: (value: string, affix: string) => string,
): ItemCallback {
  if (typeof affix !== "function") text(affix, action);
  const callback = typeof affix === "function" ? affix : () => affix;
  return onText(
    action,
    (value, key) => join(value, text(callback(value, key), action)),
  );
}

/** Passes on what `keep` takes from each string that has the marker. */
function cutting(
  marker: Needles,
  options: TextSearchOptions | undefined,
  keep: (match: RegExpExecArray) => string,
): Operation {
  assertOptions(options, "ignoreCase");
  const pattern = patternOf(marker, options);
  return () => ({
    callback: onText("cut", (value) => pattern.exec(value)),
    step: (match) => match ? keep(match as RegExpExecArray) : SKIP,
  });
}

/** Tells whether any string, or every string, has one of `needles`. */
function testing(
  needles: Needles,
  options: TextTestOptions | undefined,
  anchor?: { before: "^" } | { after: "$" },
): Operation<Fold> {
  return (stop) => {
    assertOptions(options, "ignoreCase", "all");
    const pattern = patternOf(needles, options, anchor);
    const matches = onText("search", (value) => pattern.test(value));
    return quantifying(stop, matches, options?.all ? "every" : "some");
  };
}

/**
 * Collections of strings. Text to look for is always literal, and a value that
 * is not a string is a `TypeError`. Each is O(all the text).
 *
 * @typeParam V The type of the values.
 * @typeParam K The type of the keys.
 * @typeParam F The kind of collection, and the methods added to it.
 */
export abstract class StringMethods<V, K, F extends Family>
  extends NestingMethods<V, K, F> {
  /**
   * The strings that `pattern` matches, or with `invert` those it does not.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect(["a.ts", "b.md"]).grep(/\.ts$/).toArray(), ["a.ts"]);
   * ```
   */
  grep(
    this: Holding<string>,
    pattern: RegExp,
    options?: { invert?: boolean | undefined },
  ): Of<F, V, K> {
    if (!isBuiltIn(pattern, "RegExp")) {
      throw wrongType("grep", pattern, "a RegExp");
    }
    assertOptions(options, "invert");
    const keepsMatches = !options?.invert;
    return (this as Self)._filter(onText("grep", (value) => {
      // Unlike `test`, `search` neither reads nor moves the pattern's position.
      const isMatched = value.search(pattern) >= 0;
      return isMatched === keepsMatches;
    }));
  }

  /**
   * Removes white space, or any of `characters`, from both ends or one `side`.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect([" tea "]).trim().toArray(), ["tea"]);
   * ```
   */
  trim(
    this: Holding<string>,
    options?: {
      characters?: string | undefined;
      side?: "start" | "end" | "both" | undefined;
    },
  ): Of<F, string, K> {
    assertOptions(options, "characters", "side");
    const { characters, side = "both" } = options ?? {};
    if (!["start", "end", "both"].includes(side)) {
      throw wrongType("trim", side, '"start", "end" or "both"');
    }
    return (this as Self)._map(onText("trim", trimmer(characters, side)));
  }

  /**
   * Puts a text, or what a synchronous function returns, before each string.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect(["tea"]).prefix("#").toArray(), ["#tea"]);
   * ```
   */
  prefix(
    this: Holding<string>,
    start: string | Callback<V, K, string>,
  ): Of<F, string, K> {
    return (this as Self)._map(affixing(
      "prefix",
      start,
      (value, affix) => affix + value,
    ));
  }

  /**
   * Puts a text, or what a synchronous function returns, after each string.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect(["mod"]).suffix(".ts").toArray(), ["mod.ts"]);
   * ```
   */
  suffix(
    this: Holding<string>,
    end: string | Callback<V, K, string>,
  ): Of<F, string, K> {
    return (this as Self)._map(affixing(
      "suffix",
      end,
      (value, affix) => value + affix,
    ));
  }

  /**
   * Each string in lower case.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect(["Tea"]).strLower().toArray(), ["tea"]);
   * ```
   */
  strLower(this: Holding<string>): Of<F, string, K> {
    return (this as Self)._map(
      onText("lower-case", (value) => value.toLowerCase()),
    );
  }

  /**
   * Each string in upper case.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect(["Tea"]).strUpper().toArray(), ["TEA"]);
   * ```
   */
  strUpper(this: Holding<string>): Of<F, string, K> {
    return (this as Self)._map(
      onText("upper-case", (value) => value.toUpperCase()),
    );
  }

  /**
   * Replaces every occurrence of `search` in one sweep, with literal text.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect(["a.b.c"]).strReplace(".", "/").toArray(), ["a/b/c"]);
   * ```
   */
  strReplace(
    this: Holding<string>,
    search: Needles,
    replacement: string,
    options?: TextSearchOptions,
  ): Of<F, string, K> {
    assertOptions(options, "ignoreCase");
    const pattern = patternOf(search, options, { flags: "g" });
    text(replacement, "replace text");
    return (this as Self)._map(
      onText("edit", (value) => value.replace(pattern, () => replacement)),
    );
  }

  /**
   * What precedes the first `marker` in each string. One without it is left
   * out.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect(["key=1", "flag"]).strBefore("=").toArray(), ["key"]);
   * ```
   */
  strBefore(
    this: Holding<string>,
    marker: Needles,
    options?: TextSearchOptions,
  ): Of<F, string, K> {
    const self = this as Self;
    return self._chain(
      cutting(
        marker,
        options,
        (m) => m.input.slice(0, m.index),
      ),
      self._rule(),
    );
  }

  /**
   * What follows the first `marker` in each string. One without it is left out.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect(["key=1", "flag"]).strAfter("=").toArray(), ["1"]);
   * ```
   */
  strAfter(
    this: Holding<string>,
    marker: Needles,
    options?: TextSearchOptions,
  ): Of<F, string, K> {
    const self = this as Self;
    return self._chain(
      cutting(
        marker,
        options,
        (match) => match.input.slice(match.index + match[0].length),
      ),
      self._rule(),
    );
  }

  /**
   * Whether any string, or with `all` every string, contains one of `needles`.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect(["green tea", "jam"]).strContains("tea"), true);
   * ```
   */
  strContains(
    this: Holding<string>,
    needles: Needles,
    options?: TextTestOptions,
  ): Result<F, boolean> {
    return (this as Self)._fold(testing(needles, options));
  }

  /**
   * Whether any string, or with `all` every string, starts with one of
   * `needles`.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * assertEquals(collect(["/a", "b"]).strStarts("/", { all: true }), false);
   * ```
   */
  strStarts(
    this: Holding<string>,
    needles: Needles,
    options?: TextTestOptions,
  ): Result<F, boolean> {
    return (this as Self)._fold(testing(needles, options, { before: "^" }));
  }

  /**
   * Whether any string, or with `all` every string, ends with one of `needles`.
   *
   * @example Usage
   * ```ts
   * import { collect } from "@keyed/collections/collect";
   * import { assertEquals } from "@std/assert";
   *
   * const result = collect(["a.ts", "b.js"]).strEnds([".ts", ".js"], { all: true });
   *
   * assertEquals(result, true);
   * ```
   */
  strEnds(
    this: Holding<string>,
    needles: Needles,
    options?: TextTestOptions,
  ): Result<F, boolean> {
    return (this as Self)._fold(testing(needles, options, { after: "$" }));
  }
}
