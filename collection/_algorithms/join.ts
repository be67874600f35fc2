// A hash join. The right side is indexed by key, and the left streams past it.

import { show } from "../../core/_checks/assert.ts";
import { Table } from "../../core/_table/table.ts";
import { isPlainObject, isThenable } from "../../core/_values/kind.ts";
import { byIdentity, type CompareOptions } from "../../core/equivalence.ts";
import { ignore, isNothing, type ItemCallback } from "../_arguments/answers.ts";
import { hasGap, keyReader } from "../_arguments/key.ts";
import type { Rule } from "../_engine/items.ts";
import { isAsyncIterable, operand } from "../_engine/iterators.ts";
import type { AnyIterator } from "../_engine/pipeline.ts";
import { type Processor, SKIP } from "../_engine/processor.ts";
import { callBuiltIn, isFluent } from "../_sources/fluent.ts";
import { equivalenceOf, readerOf } from "../_sources/source.ts";

/** The options of a join, whatever their declared types. */
export interface JoinOptions extends CompareOptions<never> {
  on: unknown;
  to?: unknown;
}

/** Rows by key. Those with one key form a chain, so that no key needs an array. */
class RowIndex {
  readonly #keys: Table<unknown, unknown>;
  readonly #rows: unknown[] = [];
  /** For each row, the position of the next with its key, or -1. */
  readonly #next: number[] = [];
  /** For each key's slot, the positions of its first and last rows. */
  readonly #first: number[] = [];
  readonly #last: number[] = [];

  constructor(equivalence: Rule) {
    this.#keys = new Table({ equivalence });
  }

  /** Whether a key is `null` or `undefined`, or is compared by a part that is. */
  #isIncomplete(key: unknown): boolean {
    if (typeof key !== "object") return key === undefined;
    const { equivalence, copyKeys } = this.#keys;
    if (Array.isArray(key)) return equivalence !== byIdentity && hasGap(key);
    return isNothing(key) ||
      copyKeys && isPlainObject(key) && hasGap(Object.values(key));
  }

  add(key: unknown, row: unknown): void {
    if (this.#isIncomplete(key)) return;
    const slot = this.#keys.findOrInsert(key, undefined);
    const position = this.#rows.push(row) - 1;
    this.#next.push(-1);
    if (slot === this.#first.length) this.#first.push(position);
    else this.#next[this.#last[slot]!] = position;
    this.#last[slot] = position;
  }

  #slotOf(key: unknown): number {
    return this.#isIncomplete(key) ? -1 : this.#keys.find(key);
  }

  /** The processor that pairs each item with its rows, given its key as the answer. */
  pairing(keepsAll: boolean, isComplete: boolean): Processor {
    const rows = this.#rows;
    const keys = this.#keys;
    // With one row a key, a slot is a position, and a pair needs no array round it.
    if (isComplete && rows.length === keys.size) {
      return {
        step: (key, value) => {
          const slot = this.#slotOf(key);
          if (slot >= 0) return [value, rows[slot]];
          return keepsAll ? [value, undefined] : SKIP;
        },
      };
    }
    return {
      spreads: true,
      step: (key, value) => {
        const slot = this.#slotOf(key);
        if (slot < 0) return keepsAll ? [[value, undefined]] : SKIP;
        const pairs = [];
        for (let at = this.#first[slot]!; at >= 0; at = this.#next[at]!) {
          pairs.push([value, rows[at]]);
        }
        return pairs;
      },
    };
  }
}

/** Returns a function that starts one pass of a join with `other`. */
export function joinOf(
  other: unknown,
  options: JoinOptions,
  keepsAll: boolean,
  isAsync: boolean,
): () => Processor {
  const { on, to = on } = options;
  const rule = equivalenceOf(options);
  const leftKey = keyReader(on, "join", { isAsync, rule });
  const rightKey = keyReader(to, "join", { isAsync, rule });
  if (Array.isArray(on) && Array.isArray(to) && on.length !== to.length) {
    throw new RangeError(
      `Cannot join ${show(on)} to ${show(to)}: expected as many paths in each`,
    );
  }
  if (isAsync) {
    const open = entriesOpener(other);
    return () =>
      awaitingJoin(new RowIndex(rule), open, leftKey, rightKey, keepsAll);
  }
  const read = readerOf(other, "join");
  return () => {
    const index = new RowIndex(rule);
    const right = read();
    for (let i = 0; i < right.size; i++) {
      const row = right.values[i];
      index.add(rightKey(row, right.keyAt(i)), row);
    }
    return { ...index.pairing(keepsAll, true), callback: leftKey };
  };
}

/** An iterator over `[key, row]` pairs, or over bare rows if not `isPaired`. */
interface Rows {
  iterator: AnyIterator;
  isPaired: boolean;
}

function entriesOpener(other: unknown): () => Rows {
  if (!isAsyncIterable(other)) {
    const read = readerOf(other, "join");
    return () => ({ iterator: read().entries().values(), isPaired: true });
  }
  const isPaired = isFluent(other);
  const source = isPaired ? callBuiltIn(other, "entries") : other;
  const rows = operand(source, "join", true);
  return () => ({ iterator: rows[Symbol.iterator](), isPaired });
}

/** A join that reads the right side when the first item of the left arrives. */
function awaitingJoin(
  index: RowIndex,
  open: () => Rows,
  leftKey: ItemCallback,
  rightKey: ItemCallback,
  keepsAll: boolean,
): Processor {
  let isIndexed = false;
  /** The iterator of the right side, for as long as it has to be closed. */
  let reading: AnyIterator | undefined;

  async function fill(): Promise<void> {
    const { iterator, isPaired } = open();
    reading = iterator;
    for (let position = 0; reading; position++) {
      let next: IteratorResult<unknown> | undefined;
      try {
        next = await iterator.next();
      } finally {
        // An iterator that has ended or thrown must not be closed.
        if (!next || next.done) reading = undefined;
      }
      if (!reading) break;
      let [key, row] = isPaired ? next.value : [position, next.value];
      if (isThenable(row)) row = await row;
      const found = rightKey(row, key);
      index.add(isThenable(found) ? await found : found, row);
    }
    isIndexed = true;
  }

  let isClosed = false;
  return {
    ...index.pairing(keepsAll, false),
    callback: (value, key) =>
      isIndexed
        ? leftKey(value, key)
        : fill().then(() => isClosed || leftKey(value, key)),
    close() {
      const iterator = reading;
      reading = undefined;
      isClosed = true;
      // A generator holds `return()` back until its `next()` has answered.
      Promise.resolve(iterator?.return?.()).catch(ignore);
    },
  };
}
