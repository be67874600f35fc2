// Says where JSON goes wrong, in the same words on every engine. The engine does
// the parsing; this scanner runs only on text that it has refused.

import { show } from "../../core/_checks/show.ts";

const SPACE = /[ \t\r\n]*/y;
const SCALAR = /true|false|null|-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?/y;
// deno-lint-ignore no-control-regex
const PLAIN_TEXT = /[^"\\\0-\x1f]*/y;
const ESCAPE = /\\(["\\/bfnrt]|u[\da-fA-F]{4})/y;
const CULPRIT = /[\w.+-]{1,20}|\\u\w{0,4}|\\?[^]/uy;

const JSON_LINES =
  ". This looks like JSON Lines, which has a value on each line: read it with AsyncCollection.fromJsonLines()";

/** The line and column, counted from 1, of a position in text that starts on `line`. */
export function placeOf(text: string, position: number, line: number): string {
  const lines = text.slice(0, position).split(/\r\n?|\n/);
  return `line ${line + lines.length - 1}, column ${lines.at(-1)!.length + 1}`;
}

/** `JSON.parse`, with a `SyntaxError` that gives the place and the cause. */
export function parseJson(text: string, line = 1): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    new Scanner(text, line).document();
    throw error;
  }
}

class Scanner {
  readonly #text: string;
  readonly #line: number;
  #at = 0;

  constructor(text: string, line: number) {
    this.#line = line;
    this.#text = text;
  }

  /** Throws at the first fault. It keeps its own stack, so depth has no limit. */
  document(): void {
    const closers: string[] = [];
    do {
      if (closers.at(-1) === "}") this.#name();
      const closer = this.#take("[") ? "]" : this.#take("{") ? "}" : undefined;
      if (!closer) this.#scalar();
      else if (!this.#take(closer)) {
        closers.push(closer);
        continue;
      }
      while (closers.length && !this.#take(",")) {
        const next = closers.pop()!;
        if (!this.#take(next)) this.#fail(`"," or "${next}"`);
      }
    } while (closers.length);
    const end = this.#at;
    this.#match(SPACE);
    if (this.#at === this.#text.length) return;
    const isNextLine = /[\r\n]/.test(this.#text.slice(end, this.#at));
    const startsValue = /[[{"\d-]/.test(this.#text[this.#at]!);
    this.#fail(
      "the end of the text",
      isNextLine && startsValue ? JSON_LINES : undefined,
    );
  }

  #name(): void {
    if (!this.#string()) this.#fail("a name in double quotes");
    if (!this.#take(":")) this.#fail('":"');
  }

  #scalar(): void {
    if (!this.#string() && !this.#match(SCALAR)) this.#fail("a value");
  }

  #string(): boolean {
    if (!this.#take('"')) return false;
    do this.#match(PLAIN_TEXT); while (this.#match(ESCAPE));
    const next = this.#text[this.#at];
    if (next === "\\") this.#fail("an escape such as \\\\ or \\n");
    if (next !== '"') this.#fail("a closing quote");
    this.#at++;
    return true;
  }

  #take(character: string): boolean {
    this.#match(SPACE);
    if (this.#text[this.#at] !== character) return false;
    this.#at++;
    return true;
  }

  #match(pattern: RegExp): boolean {
    pattern.lastIndex = this.#at;
    if (!pattern.test(this.#text)) return false;
    this.#at = pattern.lastIndex;
    return true;
  }

  #fail(expected: string, advice = hint(this.#text, this.#at)): never {
    const start = this.#at;
    const found = this.#match(CULPRIT)
      ? describe(this.#text.slice(start, this.#at))
      : "the end of the text";
    throw new SyntaxError(
      `Cannot read JSON at ${
        placeOf(this.#text, start, this.#line)
      }: found ${found}, expected ${expected}${advice}`,
    );
  }
}

/** Names the usual causes of a fault at `position`. */
function hint(text: string, position: number): string {
  const rest = text.slice(position, position + 3);
  if (/^[\]}]/.test(rest) && text.slice(0, position).trimEnd().endsWith(",")) {
    return ". JSON allows no comma after the last item";
  }
  if (/^(\/[/*]|#)/.test(rest)) return ". JSON allows no comments";
  if (/^(NaN|Inf|-In)/.test(rest)) {
    return ". JSON has only finite numbers: write null";
  }
  if (rest === "```") return ". Remove the Markdown fence";
  return /^[\0\ufffd]/.test(rest) && position < 2
    ? ". If the file is not UTF-8, pass its bytes rather than its text"
    : "";
}

// A no-break space or a curly quote looks like the character it stands in for.
function describe(culprit: string): string {
  const code = culprit.codePointAt(0)!;
  const hex = code.toString(16).toUpperCase().padStart(4, "0");
  return show(culprit) + (code > 0x7e ? ` (U+${hex})` : "");
}
