// Runs a pattern. The engine's `lastIndex` is set before every single step, so a
// search leaves no state behind and can be interleaved with any other.

import { wrongAmount, wrongType } from "../../core/_checks/assert.ts";
import { show } from "../../core/_checks/show.ts";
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

/** @internal */
export class Searcher {
  /** Reports offsets, which takes longer. */
  readonly #finder: RegExp;
  readonly #tester: RegExp;
  readonly #byCodePoint: boolean;
  readonly #misread: RegExp | undefined;

  constructor({ source, flags, misread }: Program) {
    if (misread) this.#misread = new RegExp(`[${misread}]`, "u");
    if (!flags.includes("g")) flags += "g";
    this.#tester = new RegExp(source, flags);
    this.#finder = new RegExp(source, flags + "d");
    this.#byCodePoint = /[uv]/.test(flags);
  }

  /** Checks the arguments of a search, and returns its start index. */
  startOf(text: string, options?: RegexOptions): number {
    if (typeof text !== "string") throw wrongType("search", text, "a string");
    const char = this.#misread?.exec(text)?.[0];
    if (char === undefined) return startIn(options);
    const code = char.codePointAt(0)!.toString(16).toUpperCase();
    throw new RangeError(
      `Cannot search as PHP does: the text holds \\x{${code}}, which JavaScript misreads under the flags i and u in a pattern with a backreference. Drop the flag i, or pass a RegExp`,
    );
  }

  test(text: string, start: number): boolean {
    if (!this.#canStart(text, start)) return false;
    this.#tester.lastIndex = start;
    while (this.#tester.test(text)) {
      if (!this.#splits(text, this.#tester.lastIndex)) return true;
      this.#tester.lastIndex++;
    }
    return false;
  }

  /** Calls `visit` for the first match, or for all. Tells whether there was one. */
  each(
    text: string,
    start: number,
    all: boolean,
    visit: (match: RegexMatch) => void,
  ): boolean {
    let any = false;
    if (!this.#canStart(text, start)) return any;
    do {
      const found = this.#find(text, start);
      if (!found) break;
      any = true;
      const match = toMatch(found);
      visit(match);
      start = match.end;
      if (!match.text) start += this.#splits(text, start + 1) ? 2 : 1;
    } while (all);
    return any;
  }

  /** The first match or all of them, or else why there is none. */
  collect(text: string, start: number, all: boolean): RegexMatch[] | RegexMiss {
    const matches: RegexMatch[] = [];
    const miss = (reason: RegexMiss["reason"], message: string): RegexMiss => ({
      matched: false,
      reason,
      message,
    });
    try {
      if (this.each(text, start, all, (m) => matches.push(m))) return matches;
    } catch (error) {
      return miss("engine-limit", `The engine gave up: ${error}`);
    }
    if (!this.#canStart(text, start)) {
      const place = start > text.length ? "past the end" : "inside a character";
      return miss("bad-start", `The start index ${start} is ${place}`);
    }
    return this.#finder.sticky
      ? miss("not-at-start", `No match at index ${start} of ${show(text)}`)
      : miss("no-match", `No match from index ${start} of ${show(text)}`);
  }

  #find(text: string, start: number): RegExpExecArray | null {
    for (;;) {
      this.#finder.lastIndex = start;
      const found = this.#finder.exec(text);
      if (!found || !this.#splits(text, found.index)) return found;
      start = found.index + 1;
    }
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

function startIn(options?: RegexOptions): number {
  if (options !== undefined && typeof options !== "object") {
    throw wrongType("search", options, "options such as { start }");
  }
  const start = options?.start ?? 0;
  const action = "start a search";
  if (typeof start !== "number") throw wrongType(action, start, "a number");
  if (Number.isInteger(start) && start >= 0) return start;
  throw wrongAmount(action, start, "an integer of 0 or more");
}

function toMatch(found: RegExpExecArray): RegexMatch {
  const capture = (span?: [number, number]): RegexCapture | undefined =>
    span && { text: found.input.slice(...span), start: span[0], end: span[1] };
  const spans = found.indices!;
  const groups = spans.map(capture);
  const { text, start, end } = groups[0]!;
  const named = spans.groups
    ? Object.fromEntries(
      Object.entries(spans.groups).map(([name, span]) => [name, capture(span)]),
    )
    : {};
  return { matched: true, text, start, end, groups, named };
}
