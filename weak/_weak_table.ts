// The table behind the iterable weak map and set.
//
// A value is reached only through a native `WeakMap`, so it can point back at
// its key without keeping it. Growing such a map is the dearest part of a write,
// so there is just one, whose cells hold both the value and the weak reference to
// the key. The order lives apart, in a native `Set` of those references, which
// also gives iteration the language's behaviour under mutation. A look-up never
// reads a weak reference.
//
// A finaliser that can be cancelled costs several times as much as one that
// cannot. So a deleted key keeps its reference and finaliser, for reuse if it
// comes back, and once such keys far outnumber the rest both are set up afresh.

import { DEAD, LiveIterator } from "../core/_containers/iterators.ts";
import { assertWeakRefs, keepAliveUntilNextTurn, trim } from "./_support.ts";

/** How many deletes there may be before the finaliser is set up afresh. */
const DELETES_PER_ENTRY = 8;
const SPARE_DELETES = 256;
/** The `WeakMap` is trimmed each time that this many keys have died. */
const TRIM_INTERVAL = 256;

interface Cell<K extends WeakKey, V> {
  value: V | undefined;
  isDeleted: boolean;
  readonly ref: WeakRef<K>;
}

/** @internal */
export class WeakTable<K extends WeakKey, V> {
  #cells = new WeakMap<K, Cell<K, V>>();
  readonly #order = new Set<WeakRef<K>>();
  #finalizer: FinalizationRegistry<WeakRef<K>>;
  /** How many deletes there have been since the last {@link watchAfresh}. */
  #deletes = 0;

  /** `owner` names the public class, for messages. */
  constructor(owner: string) {
    assertWeakRefs(owner);
    this.#finalizer = this.#newFinalizer();
  }

  /** The live entries, and the dead ones that nothing has noticed yet. */
  get size(): number {
    return this.#order.size;
  }

  get(key: K): V | undefined {
    return this.#cells.get(key)?.value;
  }

  has(key: K): boolean {
    return this.#cells.get(key)?.isDeleted === false;
  }

  set(key: K, value: V): void {
    const cell = this.#cells.get(key);
    if (cell === undefined) {
      const ref = new WeakRef(key);
      this.#watch(key, { value, isDeleted: false, ref });
      this.#order.add(ref);
      return;
    }
    if (cell.isDeleted) this.#order.add(cell.ref);
    cell.isDeleted = false;
    cell.value = value;
  }

  delete(key: K): boolean {
    const cell = this.#cells.get(key);
    if (cell === undefined || cell.isDeleted) return false;
    cell.isDeleted = true;
    cell.value = undefined;
    this.#order.delete(cell.ref);
    this.#deletes++;
    if (this.#deletes > DELETES_PER_ENTRY * this.size + SPARE_DELETES) {
      this.#watchAfresh();
    }
    return true;
  }

  clear(): void {
    this.#order.clear();
    this.#watchAfresh();
  }

  /** Yields what `read` makes of each live key, and drops the dead on the way. */
  iterate<T>(read: (key: K) => T): MapIterator<T> {
    return new LiveIterator<WeakRef<K>, T>(this.#order.values(), (ref) => {
      const key = ref.deref();
      if (key !== undefined) return read(key);
      this.#drop(ref);
      return DEAD;
    });
  }

  #watch(key: K, cell: Cell<K, V>): void {
    this.#cells.set(key, cell);
    this.#finalizer.register(key, cell.ref);
  }

  #newFinalizer(): FinalizationRegistry<WeakRef<K>> {
    return new FinalizationRegistry((ref) => this.#drop(ref));
  }

  #watchAfresh(): void {
    const cells = this.#cells;
    this.#deletes = 0;
    this.#cells = new WeakMap();
    keepAliveUntilNextTurn(this.#finalizer);
    this.#finalizer = this.#newFinalizer();
    for (const ref of this.#order) {
      const key = ref.deref();
      if (key === undefined) this.#drop(ref);
      else this.#watch(key, cells.get(key)!);
    }
  }

  #drop(dead: WeakRef<K>): void {
    if (this.#order.delete(dead) && this.size % TRIM_INTERVAL === 0) {
      trim(this.#cells);
    }
  }
}
