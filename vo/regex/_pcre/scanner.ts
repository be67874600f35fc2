import { show } from "../../../core/_checks/show.ts";

/** The error for delimited text that cannot be read. */
export function refusal(text: string, reason: string): SyntaxError {
  return new SyntaxError(`Cannot read the pattern ${show(text)}: ${reason}`);
}

/** A PCRE pattern, and how to read it. */
export interface PcrePattern {
  pattern: string;
  flags: string;
  /** The pattern with its delimiters and flags, for messages. */
  text: string;
  /** Whether to write out every case of a letter, and do without the flag i. */
  spellsCases?: boolean;
}

/** A position in a PCRE pattern, and the flags that hold for all of it. */
export class Scanner {
  at = 0;
  /** Whether the position is between `\Q` and `\E`. */
  quoting = false;
  caseless: boolean;
  readonly unicode: boolean;
  readonly spellsCases: boolean;
  /** The named sets and properties met so far, each as the inside of a class. */
  readonly sets: Set<string> = new Set();
  readonly #text: string;
  readonly #pattern: string;

  constructor({ pattern, flags, text, spellsCases = false }: PcrePattern) {
    this.#text = text;
    this.#pattern = pattern;
    this.caseless = flags.includes("i");
    this.unicode = /[uv]/.test(flags);
    this.spellsCases = spellsCases;
  }

  get done(): boolean {
    return this.at >= this.#pattern.length;
  }

  /** Whether `syntax`, and not quoted text that looks like it, comes next. */
  sees(syntax: string): boolean {
    return !this.quoting && this.#pattern.startsWith(syntax, this.at);
  }

  /** Steps over `syntax` if it comes next. */
  eat(syntax: string): boolean {
    const found = this.sees(syntax);
    if (found) this.at += syntax.length;
    return found;
  }

  /** Steps over what a sticky expression matches next, and returns its groups. */
  match(syntax: RegExp): string[] | undefined {
    if (this.quoting) return undefined;
    syntax.lastIndex = this.at;
    const found = syntax.exec(this.#pattern);
    if (found) this.at = syntax.lastIndex;
    return found ?? undefined;
  }

  /** Steps over one character, and returns its code. */
  next(): number {
    if (this.done) this.fail("it ends too soon");
    const code = this.unicode
      ? this.#pattern.codePointAt(this.at)!
      : this.#pattern.charCodeAt(this.at);
    this.at += code > 0xffff ? 2 : 1;
    return code;
  }

  /** Steps over any `\Q` and `\E`, and keeps track of them. */
  skipQuoteMarks(): void {
    for (;;) {
      if (this.#pattern.startsWith("\\E", this.at)) {
        this.at += 2;
        this.quoting = false;
      } else if (this.eat("\\Q")) {
        this.quoting = true;
      } else return;
    }
  }

  fail(reason: string): never {
    throw refusal(this.#text, reason);
  }

  /** Refuses a construct that JavaScript has no exact counterpart for. */
  unsupported(construct: string, advice?: string): never {
    this.fail(
      `JavaScript has no equivalent of ${construct}` +
        (advice ? `. ${advice}` : ""),
    );
  }
}
