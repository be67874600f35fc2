// The table behind the iterable weak map and set.
//
// A value is reached only through a native `WeakMap`, so it can point back at
// its key without keeping it. The order lives apart from the values, in a native
// `Set` of weak references, which also gives iteration the language's behaviour
// under mutation. A look-up never touches a weak reference.
//
// A finaliser that can be cancelled costs several times as much as one that
// cannot. So a deleted key keeps its reference and finaliser, for reuse if it
// comes back, and once such keys far outnumber the rest both are set up afresh.

import { DEAD, LiveIterator } from "./_iterator.ts";
import { assertWeakRefs, retire, trim } from "./_support.ts";

/** @internal */
export class WeakTable<K extends WeakKey, V> {
  #values = new WeakMap<K, V>();
  readonly #order = new Set<WeakRef<K>>();
  #refs!: WeakMap<K, WeakRef<K>>;
  #finalizer: FinalizationRegistry<WeakRef<K>> | undefined;
  /** How many deletes there have been since the last {@link watchAfresh}. */
  #deletes = 0;

  /** `owner` names the public class, for messages. */
  constructor(owner: string) {
    assertWeakRefs(owner);
    this.#watchAfresh();
  }

  /** The live entries, and the dead ones that nothing has noticed yet. */
  get size(): number {
    return this.#order.size;
  }

  get(key: K): V | undefined {
    return this.#values.get(key);
  }

  has(key: K): boolean {
    return this.#values.has(key);
  }

  set(key: K, value: V): void {
    if (!this.#values.has(key)) {
      this.#order.add(
        this.#refs.get(key) ?? this.#watch(key, new WeakRef(key)),
      );
    }
    this.#values.set(key, value);
  }

  delete(key: K): boolean {
    if (!this.#values.delete(key)) return false;
    this.#order.delete(this.#refs.get(key)!);
    if (++this.#deletes > 8 * this.size + 256) this.#watchAfresh();
    return true;
  }

  clear(): void {
    this.#values = new WeakMap();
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

  #watch(key: K, ref: WeakRef<K>): WeakRef<K> {
    this.#refs.set(key, ref);
    this.#finalizer!.register(key, ref);
    return ref;
  }

  #watchAfresh(): void {
    this.#deletes = 0;
    this.#refs = new WeakMap();
    if (this.#finalizer) retire(this.#finalizer);
    this.#finalizer = new FinalizationRegistry((ref) => this.#drop(ref));
    for (const ref of this.#order) {
      const key = ref.deref();
      if (key === undefined) this.#drop(ref);
      else this.#watch(key, ref);
    }
  }

  #drop(dead: WeakRef<K>): void {
    if (this.#order.delete(dead) && this.size % 256 === 0) {
      trim(this.#values);
      trim(this.#refs);
    }
  }
}
