// What is known about the capture groups at a point in a pattern.
//
// The two dialects disagree about a group that took no part in the match so far.
// A reference to it fails in PCRE and matches nothing in JavaScript, and a
// repetition that skips it keeps its text in PCRE and clears it in JavaScript.
// So the translation tracks which groups are certain to be set.

import type { Piece } from "./repetition.ts";
import type { Scanner } from "./scanner.ts";

/** PCRE's own limit, in characters. */
const MAX_NAME = 32;

/** @internal */
export class Groups {
  /** How many have been opened. */
  count = 0;
  /** Whether a backreference has been read. */
  hasReference = false;
  /** Those that are set however the match gets here, in the order they closed. */
  readonly certain: number[] = [];
  readonly #canBeEmpty: boolean[] = [];
  readonly #names = new Map<string, number>();
  readonly #scanner: Scanner;

  constructor(scanner: Scanner) {
    this.#scanner = scanner;
  }

  /** Starts a group, and returns its number. */
  open(name?: string): number {
    this.count++;
    if (name === undefined) return this.count;
    if (name.length > MAX_NAME) {
      this.#scanner.fail(`a group's name has over ${MAX_NAME} characters`);
    }
    if (this.#names.has(name)) {
      this.#scanner.fail(`two groups are named ${name}`);
    }
    this.#names.set(name, this.count);
    return this.count;
  }

  close(group: number, canBeEmpty: boolean): void {
    this.certain.push(group);
    this.#canBeEmpty[group] = canBeEmpty;
  }

  /** Reads a backreference, if one follows a backslash here. */
  readReference(): Piece | undefined {
    const scanner: Scanner = this.#scanner;
    if (scanner.match(/g[<']/y)) scanner.unsupported("\\g<…> (a subroutine)");
    const start = scanner.at;
    const found = scanner.match(
      /([1-9]\d*)|g(-?\d+)|g\{(-?\d+)\}|[gk]\{(?!\d)(\w+)\}|k<(?!\d)(\w+)>|k'(?!\d)(\w+)'/y,
    );
    if (!found) return undefined;
    // With too few groups for it, a number such as `\12` is an octal escape.
    if (/^[1-7]\d/.test(found[0]!) && Number(found[0]) > this.count) {
      scanner.at = start;
      return undefined;
    }
    return this.reference(found.slice(1).find(Boolean)!);
  }

  /** Translates a backreference by name, number or negative offset. */
  reference(target: string): Piece {
    const countsBack = target.startsWith("-");
    const group = countsBack
      ? this.count + 1 + Number(target)
      : this.#names.get(target) ?? Number(target);
    if (!this.certain.includes(group)) {
      this.#scanner.unsupported(
        `a backreference to a group (${target}) that may not have matched`,
        "An optional group can be made certain: (a?) for (a)?",
      );
    }
    this.hasReference = true;
    const canBeEmpty = this.#canBeEmpty[group]!;
    // The parentheses keep a digit that follows out of the number.
    return { source: `(?:\\${group})`, canBeEmpty, length: NaN };
  }
}
