// Runs a pattern. The engine's `lastIndex` is set before every single step, so a
// search leaves no state behind and can be interleaved with any other.

import { wrongAmount, wrongType } from "../../core/_checks/assert.ts";
import { assertOptions } from "../../core/_checks/options.ts";
import { show } from "../../core/_checks/show.ts";
import { type Captures, capturesOf } from "./_captures.ts";
import { Template } from "./_template.ts";
import type {
  RegexCapture,
  RegexMatch,
  RegexMiss,
  RegexOptions,
} from "./regex_result.ts";

/** A pattern in JavaScript's syntax. */
export interface Expression {
  source: string;
  flags: string;
}

/** What a {@link Searcher} runs. */
export interface Program extends Expression {
  /** The characters on which it would differ from the text that it stands for. */
  misread?: string;
}

/** Gives the text that takes the place of a match. */
export type Replacer = (match: RegexMatch) => string;

/** @internal */
export class Searcher {
  readonly #captures: Captures;
  readonly #engine: RegExp;
  #offsetEngine: RegExp | undefined;
  /** What `named` is in a match where no group took part. */
  readonly #blankNamed: Record<string, RegexCapture | undefined>;
  readonly #isGlobal: boolean;
  readonly #byCodePoint: boolean;
  readonly #misread: RegExp | undefined;
  #lastTemplate: Template | undefined;

  constructor({ source, flags, misread }: Program) {
    this.#captures = capturesOf(source);
    this.#isGlobal = flags.includes("g");
    this.#byCodePoint = flags.includes("u") || flags.includes("v");
    const { named, unnamedSource } = this.#captures;
    // Only with the flag g does the engine start at `lastIndex`.
    if (!this.#isGlobal) flags += "g";
    this.#engine = new RegExp(unnamedSource, flags);
    this.#blankNamed = Object.fromEntries(
      named.map(({ name }) => [name, undefined]),
    );
    if (misread) this.#misread = new RegExp(`[${misread}]`, "u");
  }

  /** Checks the arguments of a search, and returns its start index. */
  startOf(text: string, options?: RegexOptions): number {
    if (typeof text !== "string") throw wrongType("search", text, "a string");
    const char = this.#misread?.exec(text)?.[0];
    if (char !== undefined) throw misreading(char);
    return options === undefined ? 0 : startIn(options);
  }

  test(text: string, start: number): boolean {
    if (!this.#canStart(text, start)) return false;
    const engine = this.#engine;
    engine.lastIndex = start;
    while (engine.test(text)) {
      if (!this.#splits(text, engine.lastIndex)) return true;
      engine.lastIndex++;
    }
    return false;
  }

  match(text: string, start: number): RegexMatch | RegexMiss {
    try {
      const found = this.#find(this.#engineWithOffsets, text, start);
      return found ? this.#toMatch(found) : this.#whyNone(text, start);
    } catch (error) {
      return engineLimit(error);
    }
  }

  /** Every match, or else why there is none. */
  matchAll(text: string, start: number): RegexMatch[] | RegexMiss {
    const engine = this.#engineWithOffsets;
    const matches: RegexMatch[] = [];
    try {
      let found = this.#find(engine, text, start);
      while (found) {
        matches.push(this.#toMatch(found));
        found = this.#findAfter(engine, text, found);
      }
    } catch (error) {
      return engineLimit(error);
    }
    return matches.length > 0 ? matches : this.#whyNone(text, start);
  }

  /** Replaces the first match or, under the flag g, every match. */
  replace(text: string, start: number, replacement: string | Replacer): string {
    const filler = typeof replacement === "string"
      ? this.#templateFor(replacement)
      : replacement;
    const engine = typeof filler === "function"
      ? this.#engineWithOffsets
      : this.#engine;
    let result = "";
    let copied = 0;
    let found = this.#find(engine, text, start);
    while (found) {
      result += text.slice(copied, found.index);
      result += typeof filler === "function"
        ? textFrom(filler, this.#toMatch(found))
        : filler.fill(found);
      copied = found.index + found[0].length;
      found = this.#isGlobal ? this.#findAfter(engine, text, found) : null;
    }
    return result + text.slice(copied);
  }

  /** Also reports the offsets of groups, which takes far longer. */
  get #engineWithOffsets(): RegExp {
    const engine = this.#engine;
    if (this.#captures.count === 0) return engine;
    this.#offsetEngine ??= new RegExp(engine, engine.flags + "d");
    return this.#offsetEngine;
  }

  #templateFor(text: string): Template {
    if (this.#lastTemplate?.text !== text) {
      this.#lastTemplate = new Template(text, this.#captures);
    }
    return this.#lastTemplate;
  }

  #find(engine: RegExp, text: string, start: number): RegExpExecArray | null {
    if (!this.#canStart(text, start)) return null;
    for (;;) {
      engine.lastIndex = start;
      const found = engine.exec(text);
      if (!found || !this.#splits(text, found.index)) return found;
      start = found.index + 1;
    }
  }

  /** The next match. After an empty one, the search moves on by one character. */
  #findAfter(
    engine: RegExp,
    text: string,
    last: RegExpExecArray,
  ): RegExpExecArray | null {
    let start = last.index + last[0].length;
    if (last[0] === "") start += this.#splits(text, start + 1) ? 2 : 1;
    return this.#find(engine, text, start);
  }

  #toMatch(found: RegExpExecArray): RegexMatch {
    const text = found[0];
    const start = found.index;
    const end = start + text.length;
    const groups: (RegexCapture | undefined)[] = [{ text, start, end }];
    for (let number = 1; number < found.length; number++) {
      const span = found.indices![number];
      groups.push(
        span && { text: found[number]!, start: span[0], end: span[1] },
      );
    }
    const named = { ...this.#blankNamed };
    for (const { name, number } of this.#captures.named) {
      if (groups[number]) named[name] = groups[number];
    }
    return { matched: true, text, start, end, groups, named };
  }

  #whyNone(text: string, start: number): RegexMiss {
    if (!this.#canStart(text, start)) {
      const place = start > text.length ? "past the end" : "inside a character";
      return miss("bad-start", `The start index ${start} is ${place}`);
    }
    return this.#engine.sticky
      ? miss("not-at-start", `No match at index ${start} of ${show(text)}`)
      : miss("no-match", `No match from index ${start} of ${show(text)}`);
  }

  #canStart(text: string, start: number): boolean {
    return start <= text.length && !this.#splits(text, start);
  }

  /**
   * Whether `offset` is between the halves of what the pattern sees as one
   * character. V8 can report an empty match there, which the standard rules out.
   */
  #splits(text: string, offset: number): boolean {
    return this.#byCodePoint && text.codePointAt(offset - 1)! > 0xffff;
  }
}

function startIn(options: RegexOptions): number {
  assertOptions(options, "start");
  const start = options.start ?? 0;
  const action = "start a search";
  if (typeof start !== "number") throw wrongType(action, start, "a number");
  if (Number.isInteger(start) && start >= 0) return start;
  throw wrongAmount(action, start, "an integer of 0 or more");
}

function textFrom(replacer: Replacer, match: RegexMatch): string {
  const text = replacer(match);
  if (typeof text === "string") return text;
  throw wrongType("replace", text, "a string from the function");
}

function miss(reason: RegexMiss["reason"], message: string): RegexMiss {
  return { matched: false, reason, message };
}

function engineLimit(error: unknown): RegexMiss {
  return miss("engine-limit", `The engine gave up: ${error}`);
}

function misreading(char: string): RangeError {
  const code = char.codePointAt(0)!.toString(16).toUpperCase();
  return new RangeError(
    `Cannot search as PHP does: the text holds \\x{${code}}, which JavaScript misreads under the flags i and u in a pattern with a backreference. Drop the flag i, or pass a RegExp`,
  );
}
