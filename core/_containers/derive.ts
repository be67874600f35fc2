// What `filter` and `mapValues` do to a store. Each first calls the user's function for
// every entry, and then fills the result by slot, so no key is hashed or compared.

import { refusePromise } from "../_checks/abandon.ts";
import { assertFunction } from "../_checks/assert.ts";
import type { Store } from "./store.ts";

/** Whether a test has said yes. A promise is refused, because it would always pass. */
export function passes(answer: unknown): boolean {
  return !!refusePromise(answer, "filter", "a callback");
}

/** Fills the empty `result` with the entries of `source` that pass `test`. */
export function fillFiltered<K, V>(
  result: Store<K, V>,
  source: Store<K, V>,
  test: (value: V, key: K) => boolean,
  backward: boolean = false,
): void {
  assertFunction(test, "filter");
  const check = (value: V, key: K) => passes(test(value, key));
  const isKept = answersOf(source, check, "filter", backward);
  result.fillFrom(
    source,
    undefined,
    source.slots().filter((_, i) => isKept[i]),
  );
}

/** Fills the empty `result` with the keys of `source`, and what `change` makes of its values. */
export function fillMapped<K, V>(
  result: Store<K, unknown> & {
    setValueAt(slot: number, value: unknown): void;
  },
  source: Store<K, V>,
  change: (value: V, key: K) => unknown,
  backward: boolean = false,
): void {
  assertFunction(change, "map the values");
  const values = answersOf(source, change, "map the values", backward);
  result.fillFrom(source);
  result.slots().forEach((slot, i) => result.setValueAt(slot, values[i]));
}

/** What `callback` returns for each entry, in the store's order even if it is called `backward`. */
function answersOf<K, V, T>(
  store: Store<K, V>,
  callback: (value: V, key: K) => T,
  action: string,
  backward: boolean,
): T[] {
  const { version } = store;
  const slots = store.slots();
  if (backward) slots.reverse();
  const answers = slots.map((slot) => {
    const answer = callback(store.valueAt(slot), store.keyAt(slot));
    if (store.version === version) return answer;
    throw new TypeError(`Cannot ${action}: the callback changed the keys`);
  });
  return backward ? answers.reverse() : answers;
}
