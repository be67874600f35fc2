// Makes a key from its row (see `words.ts`).

import { withField } from "../_copy.ts";
import type { PartIds } from "./part_ids.ts";
import {
  BIGINT,
  CONSTANT,
  CONSTANTS,
  DATE,
  FLOAT,
  float,
  floatWords,
  LIST,
  LONG_TEXT,
  PADDING,
  PART,
  TEXT,
} from "./words.ts";
import type { Row } from "./row.ts";
import type { Layout } from "./shape.ts";

// V8 learns from an array literal how long its arrays live, and guesses badly here.
function listOf(...parts: unknown[]): unknown[] {
  return parts;
}

/** Reads one row, once. */
export class Decoder {
  /** Whether it has made a value that cannot be frozen: a date. */
  madeChangeable = false;
  readonly #row: Row;
  readonly #layout: Layout;
  readonly #ids: PartIds | undefined;
  readonly #freeze: boolean;
  #at = 0;
  #records = 0;

  /** With `freeze`, the arrays and plain objects that it makes are frozen. */
  constructor(
    row: Row,
    layout: Layout,
    ids: PartIds | undefined,
    freeze: boolean,
  ) {
    this.#row = row;
    this.#layout = layout;
    this.#ids = ids;
    this.#freeze = freeze;
  }

  key(): unknown {
    const first = this.#value();
    const { words, length } = this.#row;
    return this.#at === length || words[this.#at] === PADDING
      ? first
      : this.#finish(listOf(first, this.#value()));
  }

  #value(): unknown {
    const { words } = this.#row;
    const at = this.#at++;
    const word = words[at]!;
    if (!(word & 1)) return word >> 1;
    const tag = word & 15;
    const number = word >>> 4;
    if (tag === TEXT) return this.#text(at, number & 15);
    if (tag === LONG_TEXT) return this.#text(at + 1, number);
    if (tag === PART) return this.#ids!.partOf(number);
    if (tag === CONSTANT) return CONSTANTS[number];
    if (tag === FLOAT) {
      floatWords[0] = words[this.#at++]!;
      floatWords[1] = words[this.#at++]!;
      const value = float[0] === float[0] ? float[0]! : NaN;
      if (word !== DATE) return word === BIGINT ? BigInt(value) : value;
      this.madeChangeable = true;
      return new Date(value);
    }
    return this.#finish(tag === LIST ? this.#list(number) : this.#record());
  }

  #text(at: number, length: number): string {
    const { words } = this.#row;
    const codes = Array(length);
    for (let i = 1; i <= length; i++) {
      codes[i - 1] = words[at + (i >> 2)]! >> (i << 3) & 255;
    }
    this.#at = at + 1 + (length >> 2);
    return String.fromCharCode.apply(undefined, codes);
  }

  #list(length: number): unknown[] {
    const list = Array(length);
    for (let i = 0; i < length; i++) list[i] = this.#value();
    return list;
  }

  #record(): object {
    const { names, sorted } = this.#layout.shapes[this.#records++]!;
    const values = Array(names.length);
    for (const i of sorted) values[i] = this.#value();
    return names.reduce((all, name, i) => withField(all, name, values[i]), {});
  }

  #finish(value: object): object {
    return this.#freeze ? Object.freeze(value) : value;
  }
}
