// A hash join. The right side is indexed by key, and the left streams past it.

import { wrongType } from "../../core/_checks/assert.ts";
import { assertOptions } from "../../core/_checks/options.ts";
import { holdsGap } from "../../core/_checks/range.ts";
import { show } from "../../core/_checks/show.ts";
import { isObject, isThenable } from "../../core/_values/is.ts";
import { checkedEquivalence, KeyRule } from "../../core/_values/key_rule.ts";
import { isPlainObject } from "../../core/_values/kind.ts";
import { byIdentity, type CompareOptions } from "../../core/equivalence.ts";
import { ignore, type ItemCallback, settled } from "../_arguments/answers.ts";
import { keyReader } from "../_arguments/key.ts";
import type { Rule } from "../_engine/items.ts";
import { isAsyncIterable, operand } from "../_engine/iterators.ts";
import { KeyIndex } from "../_engine/key_index.ts";
import type { AnyIterator } from "../_engine/pipeline.ts";
import { type Processor, SKIP } from "../_engine/processor.ts";
import { callBuiltIn, isFluent } from "../_sources/fluent.ts";
import { readerOf } from "../_sources/source.ts";

/** The options of a join, whatever their declared types. */
export interface JoinOptions extends CompareOptions<never> {
  on: unknown;
  to?: unknown;
}

/** Which rows a join gives. */
export type JoinKind = "inner" | "left" | "full" | "semi" | "anti";

/** Whether a join gives rows of the left side, rather than pairs. */
function isFilter(kind: JoinKind): boolean {
  return kind === "semi" || kind === "anti";
}

/** Rows by key. Those with one key form a chain, so that no key needs an array. */
class RowIndex {
  readonly #kind: JoinKind;
  readonly #keys: KeyIndex;
  readonly #rule: KeyRule<unknown>;
  readonly #rows: unknown[] = [];
  /** For each row, the position of the next with its key, or -1. */
  readonly #next: number[] = [];
  /** For each key's number, the positions of its first and last rows. */
  readonly #first: number[] = [];
  readonly #last: number[] = [];
  /** In a full join, whether each row has been matched. */
  readonly #isMatched: boolean[] | undefined;

  constructor(kind: JoinKind, equivalence: Rule, expected?: number) {
    this.#kind = kind;
    this.#keys = new KeyIndex(equivalence, expected);
    this.#rule = KeyRule.of({ equivalence });
    if (kind === "full") this.#isMatched = [];
  }

  /** Whether a key is a gap, `NaN` or an invalid date, or is compared by a part that is. */
  #isIncomplete(key: unknown): boolean {
    if (!isObject(key)) return holdsGap(key);
    const { equivalence, copyKeys } = this.#rule;
    if (Array.isArray(key) && equivalence === byIdentity) return false;
    const isRecord = copyKeys && isPlainObject(key);
    return holdsGap(isRecord ? Object.values(key) : key);
  }

  add(key: unknown, row: unknown): void {
    const number = this.#isIncomplete(settled(key)) ? -1 : this.#keys.add(key);
    if (isFilter(this.#kind) || number < 0 && !this.#isMatched) return;
    const position = this.#rows.push(row) - 1;
    this.#next.push(-1);
    this.#isMatched?.push(false);
    if (number < 0) return;
    if (number === this.#first.length) this.#first.push(position);
    else this.#next[this.#last[number]!] = position;
    this.#last[number] = position;
  }

  #numberOf(key: unknown): number {
    return this.#isIncomplete(settled(key)) ? -1 : this.#keys.find(key);
  }

  /** The processor that joins each item, given its key as the answer. */
  joining(isComplete: boolean): Processor {
    const kind = this.#kind;
    if (isFilter(kind)) {
      const keepsMatches = kind === "semi";
      return {
        step: (key, value) => {
          const isMatched = this.#numberOf(key) >= 0;
          return isMatched === keepsMatches ? value : SKIP;
        },
      };
    }
    const rows = this.#rows;
    const isMatched = this.#isMatched;
    const keepsAll = kind !== "inner";
    // With one row a key, a key's number is a position, and a pair needs no array round it.
    if (isComplete && !isMatched && rows.length === this.#keys.size) {
      return {
        step: (key, value) => {
          const number = this.#numberOf(key);
          if (number >= 0) return [value, rows[number]];
          return keepsAll ? [value, undefined] : SKIP;
        },
      };
    }
    return {
      spreads: true,
      step: (key, value) => {
        const number = this.#numberOf(key);
        if (number < 0) return keepsAll ? [[value, undefined]] : SKIP;
        const pairs = [];
        for (let at = this.#first[number]!; at >= 0; at = this.#next[at]!) {
          pairs.push([value, rows[at]]);
          if (isMatched) isMatched[at] = true;
        }
        return pairs;
      },
      end: () =>
        isMatched &&
        rows.filter((_, at) => !isMatched[at]).map((row) => [undefined, row]),
    };
  }
}

/** Returns a function that starts one pass of a join with `other`. */
export function joinOf(
  kind: JoinKind,
  other: unknown,
  options: JoinOptions,
  isAsync: boolean,
): () => Processor {
  assertOptions(options, "on", "to", "equivalence");
  if (options?.on === undefined) {
    throw wrongType("join", options, "the option on, which selects the key");
  }
  const { on, to = on } = options;
  const rule = checkedEquivalence(options.equivalence as Rule);
  const leftKey = keyReader(on, "join", { isAsync, rule });
  const rightKey = keyReader(to, "join", { isAsync, rule });
  if (Array.isArray(on) && Array.isArray(to) && on.length !== to.length) {
    throw new RangeError(
      `Cannot join ${show(on)} to ${show(to)}: expected as many paths in each`,
    );
  }
  if (isAsync) {
    const open = entriesOpener(other);
    return () => awaitingJoin(kind, rule, open, leftKey, rightKey);
  }
  const read = readerOf(other, "join");
  return () => {
    const right = read();
    const index = new RowIndex(kind, rule, right.size);
    for (let i = 0; i < right.size; i++) {
      const row = right.values[i];
      index.add(rightKey(row, right.keyAt(i)), row);
    }
    const processor = index.joining(true);
    processor.callback = leftKey;
    return processor;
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
  kind: JoinKind,
  rule: Rule,
  open: () => Rows,
  leftKey: ItemCallback,
  rightKey: ItemCallback,
): Processor {
  const index = new RowIndex(kind, rule);
  const joining = index.joining(false);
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

  /** A full join gives the right side even if the left is empty. */
  async function* unmatched(): AsyncIterable<unknown> {
    if (!isIndexed) await fill();
    yield* joining.end!() as unknown[];
  }

  let isClosed = false;
  return {
    ...joining,
    end: () => kind === "full" ? unmatched() : undefined,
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
