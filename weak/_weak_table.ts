// The table behind the iterable weak map and set.
//
// A value is reached only through a native `WeakMap`, so it can point back at
// its key without keeping it. The order lives apart from the values, in a native
// `Set` of weak references, which also gives iteration the language's behaviour
// under mutation. A look-up never touches a weak reference.

import { DEAD, LiveIterator } from "./_iterator.ts";
import { assertWeakRefs } from "./_support.ts";

interface Entry<K extends WeakKey, V> {
  readonly ref: WeakRef<K>;
  value: V;
}

/** @internal */
export class WeakTable<K extends WeakKey, V> {
  #entries = new WeakMap<K, Entry<K, V>>();
  readonly #order = new Set<WeakRef<K>>();
  readonly #finalizer: FinalizationRegistry<WeakRef<K>>;

  /** `owner` names the public class, for messages. */
  constructor(owner: string) {
    assertWeakRefs(owner);
    this.#finalizer = new FinalizationRegistry((ref) =>
      this.#order.delete(ref)
    );
  }

  /** The live entries, and the dead ones that nothing has noticed yet. */
  get size(): number {
    return this.#order.size;
  }

  find(key: K): Entry<K, V> | undefined {
    return this.#entries.get(key);
  }

  set(key: K, value: V): void {
    const entry = this.#entries.get(key);
    if (entry) {
      entry.value = value;
      return;
    }
    const ref = new WeakRef(key);
    this.#entries.set(key, { ref, value });
    this.#order.add(ref);
    this.#finalizer.register(key, ref, ref);
  }

  delete(key: K): boolean {
    const entry = this.#entries.get(key);
    if (!entry) return false;
    this.#entries.delete(key);
    this.#order.delete(entry.ref);
    this.#finalizer.unregister(entry.ref);
    return true;
  }

  clear(): void {
    for (const ref of this.#order) this.#finalizer.unregister(ref);
    this.#order.clear();
    this.#entries = new WeakMap();
  }

  /** Yields what `read` makes of each live key, and drops the dead on the way. */
  iterate<T>(read: (key: K) => T): MapIterator<T> {
    return new LiveIterator<WeakRef<K>, T>(this.#order.values(), (ref) => {
      const key = ref.deref();
      if (key !== undefined) return read(key);
      this.#order.delete(ref);
      return DEAD;
    });
  }
}
