// Translates a PCRE pattern, as PHP reads it, into JavaScript. Nothing is passed
// through unread: each construct is written anew or refused by name.
//
// The flags m and s stay on the result, but its source does not rely on them,
// because JavaScript ends a line at `\r`, U+2028 and U+2029 as well as at `\n`.

import type { Expression } from "../_search.ts";
import { readClass } from "./character_class.ts";
import {
  literal,
  namedSet,
  readEscape,
  setSource,
  verticalSpace,
} from "./characters.ts";
import { Groups } from "./groups.ts";
import { MAX_COUNT, type Piece, readBounds, repeat } from "./repetition.ts";
import { type PcrePattern, Scanner } from "./scanner.ts";

/** PCRE's own limit. */
const MAX_NESTING = 250;

/** What can follow a `(` and has no translation. */
const UNSUPPORTED: [syntax: RegExp, construct: string][] = [
  [/\?>/y, "an atomic group, (?>…)"],
  [/\?\|/y, "a branch reset, (?|…)"],
  [/\?\(/y, "a conditional group, (?(…)…)"],
  [/\?(?:R|[+-]?\d|&|P>)/y, "recursion or a subroutine, such as (?R) or (?1)"],
  [/\?C/y, "a callout, (?C…)"],
  [/\*/y, "a verb, (*…)"],
];

/** A pattern in JavaScript's syntax, and what it was made of. */
export interface Translation extends Expression {
  /** Its named sets and properties, each as the inside of a class. */
  sets: ReadonlySet<string>;
  hasReference: boolean;
}

/** Translates a pattern. The result is right for these flags only. */
export function translate(pcre: PcrePattern): Translation {
  const scanner = new Scanner(pcre);
  const groups = new Groups(scanner);
  const source = new Translator(scanner, groups, pcre.flags).pattern();
  const flags = [..."gimsuvA"].filter((flag) =>
    flag === "i"
      ? scanner.caseless && !scanner.spellsCases
      : pcre.flags.includes(flag)
  ).join("").replace("A", "y");
  const { hasReference } = groups;
  return { source, flags, sets: scanner.sets, hasReference };
}

class Translator {
  readonly #scanner: Scanner;
  readonly #groups: Groups;
  /** The flags in force here, which `(?m)` and the like change. */
  #options: Set<string>;
  #depth = 0;
  #inLookbehind = false;
  readonly #start: string;
  readonly #end: string;

  constructor(scanner: Scanner, groups: Groups, flags: string) {
    this.#scanner = scanner;
    this.#groups = groups;
    this.#options = new Set(flags);
    this.#start = flags.includes("m") ? "^(?<![^])" : "^";
    this.#end = flags.includes("m") ? "$(?![^])" : "$";
  }

  pattern(): string {
    const { source } = anyOf(this.#branches());
    if (!this.#scanner.done) this.#scanner.fail("a ) has no (");
    return source;
  }

  #branches(): Piece[] {
    const { certain } = this.#groups;
    const before = certain.length;
    const branches = [this.#sequence()];
    while (this.#scanner.eat("|")) {
      certain.length = before;
      branches.push(this.#sequence());
      certain.length = before;
    }
    return branches;
  }

  #sequence(): Piece {
    const scanner = this.#scanner;
    const sequence = { source: "", canBeEmpty: true, length: 0 };
    this.#skipIgnored();
    while (!scanner.done && !scanner.sees("|") && !scanner.sees(")")) {
      const piece = this.#term();
      sequence.source += piece.source;
      sequence.length += piece.length;
      sequence.canBeEmpty &&= piece.canBeEmpty;
      this.#skipIgnored();
    }
    return sequence;
  }

  #skipIgnored(): void {
    const scanner = this.#scanner;
    const isExtended = this.#options.has("x");
    do scanner.skipQuoteMarks(); while (
      scanner.match(/\(\?#[^)]*\)/y) ||
      isExtended && scanner.match(/[\t-\r ]+|#[^\n]*/y)
    );
    if (isExtended && scanner.match(/[\x85\u200e\u200f\u2028\u2029]/y)) {
      scanner.unsupported("white space beyond ASCII under the flag x");
    }
  }

  #term(): Piece {
    const scanner = this.#scanner;
    const groups = this.#groups;
    const opened = groups.count;
    const known = groups.certain.length;
    const piece = this.#atom();
    this.#skipIgnored();
    const bounds = readBounds(scanner);
    if (!bounds) return piece;

    const captures = groups.count - opened;
    if (bounds.max > 1 && captures) {
      // JavaScript also matches a lookbehind from its end.
      if (this.#inLookbehind) {
        scanner.unsupported("a repeated capture in a lookbehind");
      }
      if (captures > groups.certain.length - known) {
        scanner.unsupported(
          "a capture that a later round of its repetition can skip",
          "Write it as (?:…), or add the flag n, under which only named groups capture",
        );
      }
    }
    if (bounds.min === 0) groups.certain.length = known;
    this.#skipIgnored();
    return repeat(scanner, piece, bounds, this.#manner());
  }

  /** Reads the `+` or `?` that can follow a quantifier. The flag U inverts the `?`. */
  #manner(): "greedy" | "lazy" | "possessive" {
    if (this.#scanner.eat("+")) return "possessive";
    const isMarked = this.#scanner.eat("?");
    const isLazy = this.#options.has("U") ? !isMarked : isMarked;
    return isLazy ? "lazy" : "greedy";
  }

  #atom(): Piece {
    const scanner = this.#scanner;
    const options = this.#options;
    if (scanner.eat("(")) return this.#group();
    if (scanner.eat("[")) return character(readClass(scanner));
    if (scanner.eat("\\")) return this.#escape();
    if (scanner.eat(".")) return character(options.has("s") ? "[^]" : "[^\\n]");
    if (scanner.eat("^")) {
      // PCRE sees no line after a final newline.
      return assertion(
        options.has("m") ? `(?:${this.#start}|(?<=\\n)(?=[^]))` : this.#start,
      );
    }
    if (scanner.eat("$")) {
      if (options.has("m")) return assertion(`(?=\\n|${this.#end})`);
      return assertion(options.has("D") ? this.#end : `(?=\\n?${this.#end})`);
    }
    const bounds = readBounds(scanner);
    if (bounds) scanner.fail(`${bounds.source} has nothing to repeat`);
    return character(literal(scanner, scanner.next()));
  }

  #escape(): Piece {
    const scanner = this.#scanner;
    if (scanner.eat("A")) return assertion(this.#start);
    if (scanner.eat("z")) return assertion(this.#end);
    if (scanner.eat("Z")) return assertion(`(?=\\n?${this.#end})`);
    if (scanner.eat("b")) return this.#boundary("\\b");
    if (scanner.eat("B")) return this.#boundary("\\B");
    if (scanner.match(/N(?!\{)|N(?=\{\d+,?\d*\})/y)) return character("[^\\n]");
    if (scanner.eat("R")) {
      const source = `(?:\\r\\n|(?!\\r\\n)[${verticalSpace(scanner)}])`;
      return { source, canBeEmpty: false, length: NaN };
    }
    const reference = this.#groups.readReference();
    if (reference) return this.#reference(reference);
    const escaped = readEscape(scanner);
    return character(
      typeof escaped === "number"
        ? literal(scanner, escaped)
        : setSource(escaped),
    );
  }

  #boundary(escape: "\\b" | "\\B"): Piece {
    if (!this.#scanner.unicode) return assertion(escape);
    const word = setSource(namedSet(this.#scanner, "word", false));
    const [afterWord, afterOther] = escape === "\\b" ? ["!", "="] : ["=", "!"];
    return assertion(
      `(?:(?<=${word})(?${afterWord}${word})|(?<!${word})(?${afterOther}${word}))`,
    );
  }

  #reference(piece: Piece): Piece {
    if (this.#inLookbehind) {
      this.#scanner.unsupported("a backreference in a lookbehind");
    }
    return piece;
  }

  #group(): Piece {
    const scanner = this.#scanner;
    const groups = this.#groups;
    for (const [syntax, construct] of UNSUPPORTED) {
      if (scanner.match(syntax)) scanner.unsupported(construct);
    }
    const reference = scanner.match(/\?P=(?!\d)(\w+)\)/y);
    if (reference) return this.#reference(groups.reference(reference[1]!));

    const look = scanner.match(/\?<?[=!]/y)?.[0];
    if (look) return this.#lookaround(look);

    const isFirst = scanner.at === 1;
    const change = scanner.match(/\?([a-zA-Z]*)(?:-([a-zA-Z]*))?([:)])/y);
    if (change) {
      const [, on, off = "", end] = change;
      const options = this.#changed(on!, off, isFirst && end === ")");
      if (end === ":") return this.#body("?:", options);
      this.#options = options;
      return assertion("");
    }

    const named = scanner.match(/\?(?:P?<([A-Za-z_]\w*)>|'([A-Za-z_]\w*)')/y);
    if (!named && scanner.sees("?")) scanner.fail("a (? starts no known group");
    const name = named?.[1] ?? named?.[2];
    if (!name && this.#options.has("n")) return this.#body("?:");
    const group = groups.open(name);
    const piece = this.#body(name ? `?<${name}>` : "");
    groups.close(group, piece.canBeEmpty);
    return piece;
  }

  #lookaround(opening: string): Piece {
    const { certain } = this.#groups;
    const known = certain.length;
    const outer = this.#inLookbehind;
    this.#inLookbehind ||= opening.includes("<");
    const { source } = this.#body(opening);
    this.#inLookbehind = outer;
    if (opening.endsWith("!")) certain.length = known;
    return assertion(source);
  }

  /** The options after `(?on-off)`. The case can change only for the whole pattern. */
  #changed(on: string, off: string, isWhole: boolean): Set<string> {
    const scanner = this.#scanner;
    const unknown = /[^imnsxU]|xx/.exec(on) ?? /[^imnsxU]/.exec(off);
    if (unknown) scanner.unsupported(`the option (?${unknown[0]})`);
    const options = new Set([...this.#options, ...on]);
    for (const option of off) options.delete(option);
    if (isWhole) scanner.caseless = options.has("i");
    if (scanner.caseless !== options.has("i")) {
      scanner.unsupported("(?i) for a part of the pattern", "Write [Aa] for a");
    }
    return options;
  }

  #body(opening: string, options = this.#options): Piece {
    const scanner = this.#scanner;
    this.#depth++;
    if (this.#depth > MAX_NESTING) {
      scanner.fail(`its groups are nested over ${MAX_NESTING} deep`);
    }
    const outer = this.#options;
    this.#options = options;
    const branches = this.#branches();
    if (!scanner.eat(")")) scanner.fail("a ( is never closed");
    if (
      /<[=!]/.test(opening) &&
      !branches.every(({ length }) => length <= MAX_COUNT)
    ) {
      scanner.fail(
        "PCRE needs a fixed length for each alternative of a lookbehind. Pass a RegExp",
      );
    }
    const { source, canBeEmpty, length } = anyOf(branches);
    this.#options = outer;
    this.#depth--;
    const piece: Piece = {
      source: `(${opening}${source})`,
      canBeEmpty,
      length,
    };
    if (branches.length > 1) piece.kind = "choice";
    return piece;
  }
}

function anyOf(branches: Piece[]): Piece {
  const { length } = branches[0]!;
  return {
    source: branches.map((branch) => branch.source).join("|"),
    canBeEmpty: branches.some((branch) => branch.canBeEmpty),
    length: branches.every((branch) => branch.length === length) ? length : NaN,
  };
}

function character(source: string): Piece {
  return { source, canBeEmpty: false, length: 1, kind: "character" };
}

function assertion(source: string): Piece {
  return { source, canBeEmpty: true, length: 0, kind: "assertion" };
}
