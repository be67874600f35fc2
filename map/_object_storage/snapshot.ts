// What an ordered map looked like once, and how it differs now.

import { lowestBit } from "../_shared/fenwick.ts";

/**
 * How an {@linkcode ObjectStorage} differs from when it was last marked clean.
 *
 * @typeParam T The type of the objects.
 */
export interface StorageChanges<T> {
  /** The objects that were not there, in their present order. */
  added: T[];
  /** The objects that are gone, in their old order. */
  removed: T[];
  /** The objects whose move explains the new order. One that only shifted is not here. */
  moved: T[];
  /** The objects whose data is another value, by `Object.is`. */
  updated: T[];
}

interface Former<T> {
  object: T;
  data: unknown;
  position: number;
  /** Whether it was put in place again since. */
  replaced: boolean;
}

/** @internal */
export class Snapshot<T> {
  readonly #records = new Map<T, Former<T>>();

  constructor(entries: Iterable<[T, unknown]>) {
    for (const [object, data] of entries) {
      const position = this.#records.size;
      this.#records.set(object, { object, data, position, replaced: false });
    }
  }

  /** Notes that `object` was put in place, so that it is the one said to have moved. */
  placed(object: T): void {
    const record = this.#records.get(object);
    if (record) record.replaced = true;
  }

  /** Whether `entries` are those of the snapshot, in order. O(n). */
  matches(entries: Iterable<[T, unknown]>): boolean {
    let position = 0;
    for (const [object, data] of entries) {
      const record = this.#records.get(object);
      if (record?.position !== position) return false;
      if (!Object.is(record.data, data)) return false;
      position++;
    }
    return position === this.#records.size;
  }

  /** How `entries` differ from the snapshot. O(n log n). */
  changes(entries: Iterable<[T, unknown]>): StorageChanges<T> {
    const [added, updated, kept]: [T[], T[], Former<T>[]] = [[], [], []];
    for (const [object, data] of entries) {
      const record = this.#records.get(object);
      if (!record) {
        added.push(object);
        continue;
      }
      kept.push(record);
      if (!Object.is(record.data, data)) updated.push(object);
    }
    const moved = movedAmong(kept, this.#records.size);
    return { added, removed: this.#objectsBesides(kept), moved, updated };
  }

  #objectsBesides(kept: Former<T>[]): T[] {
    if (kept.length === this.#records.size) return [];
    const isKept = Array<boolean>(this.#records.size).fill(false);
    for (const { position } of kept) isKept[position] = true;
    return [...this.#records.keys()].filter((_, position) => !isKept[position]);
  }
}

/** The objects whose move explains the order of `records`, out of `size` that there were. */
function movedAmong<T>(records: Former<T>[], size: number): T[] {
  const isInOrder = records.every((record, i) =>
    i === 0 || records[i - 1]!.position < record.position
  );
  if (isInOrder) return [];
  const still = stillInOrder(records, size);
  return records.filter((each) => !still.has(each)).map((each) => each.object);
}

interface Run<T> {
  last: Former<T>;
  before: Run<T> | undefined;
  weight: number;
}

/**
 * The heaviest run of records whose old positions rise. One that was not put in
 * place again outweighs all that were. A Fenwick tree holds the best run so far
 * for each range of old positions.
 */
function stillInOrder<T>(records: Former<T>[], size: number): Set<Former<T>> {
  const tree = Array<Run<T> | undefined>(size + 1).fill(undefined);
  const heavier = (a: Run<T> | undefined, b: Run<T> | undefined) =>
    (b?.weight ?? 0) > (a?.weight ?? 0) ? b : a;
  const bestBefore = (position: number) => {
    let best;
    for (let i = position; i > 0; i -= lowestBit(i)) {
      best = heavier(best, tree[i]);
    }
    return best;
  };
  for (const last of records) {
    const before = bestBefore(last.position);
    const weight = (before?.weight ?? 0) + (last.replaced ? 1 : size);
    const run = { last, before, weight };
    for (let i = last.position + 1; i <= size; i += lowestBit(i)) {
      tree[i] = heavier(tree[i], run);
    }
  }
  const still = new Set<Former<T>>();
  for (let run = bestBefore(size); run; run = run.before) still.add(run.last);
  return still;
}
