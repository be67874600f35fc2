// The B+ tree behind the sorted maps and sets: finds and stores entries by key.
//
// A B+ tree keeps neighbouring keys in one array, so a search touches few places
// in memory, a range is a walk along arrays, and there is no object per entry.
//
// Stored keys are never frozen, because V8 reads frozen arrays slowly. A key
// gets a frozen copy when it is first handed out.

import { assertFunction, wrongType } from "../_checks/assert.ts";
import { assertOptions } from "../_checks/options.ts";
import { type Operand, operand } from "../_containers/set_like.ts";
import type { KeyToken, Store } from "../_containers/store.ts";
import { canChange, frozenCopyOf } from "../_values/copy.ts";
import { isObject } from "../_values/is.ts";
import type { CopyPart } from "../_values/protocol.ts";
import {
  assertOrdered,
  checkedCopy,
  checkedOrder,
  compareQuickly,
  copyIfFlat,
  copyIfFlatRecord,
  isSimple,
  unusable,
} from "../_values/sort_keys.ts";
import { compare as standardOrder } from "../compare.ts";
import { byValue } from "../equivalence.ts";
import type { SetLike } from "../interfaces.ts";
import type { SortedOptions } from "../options.ts";
import {
  FIRST_GAP,
  indexOf,
  NODE_SIZE,
  NONE,
  slotOf,
  type TreeNode,
  TreeNodes,
} from "./nodes.ts";

const DEFAULT_OPTIONS = { compare: standardOrder, copyKeys: true };

/** A tree that is this many times as large as a list of keys is searched, and not walked. */
const FAR_LARGER = 8;

/** Checks options that may also have `extraNames`, and returns the tree's own. */
export function treeOptions<K>(
  options: SortedOptions<K> | undefined,
  ...extraNames: string[]
): SortedOptions<unknown> {
  if (options === undefined || options === DEFAULT_OPTIONS) {
    return DEFAULT_OPTIONS;
  }
  assertOptions(options, "compare", "copyKeys", ...extraNames);
  const { compare = standardOrder, copyKeys = true } = options;
  assertFunction(compare, "use the option compare");
  if (typeof copyKeys !== "boolean") {
    throw wrongType("use the option copyKeys", copyKeys, "a boolean");
  }
  return { compare: compare as typeof standardOrder, copyKeys };
}

interface TreeToken<K> extends KeyToken {
  readonly key: K;
  /** What `find` said of the key, as of this version of the tree. */
  readonly found: number;
  readonly version: number;
}

/** Entries in the order of their keys. */
export class Tree<K, V> extends TreeNodes<K, V> implements Store<K, V> {
  /** What to pass on to a tree with the same rules. */
  readonly options: SortedOptions<unknown>;
  /** The user's order, unless it is the standard one. */
  readonly custom: typeof standardOrder | undefined;
  /** Whether the order is the standard one, and it has only ever held numbers. */
  #isNumeric: boolean;
  /** Likewise for strings. */
  #isTextual: boolean;

  constructor(options?: SortedOptions<K>, nodeSize: number = NODE_SIZE) {
    super(nodeSize);
    this.options = treeOptions(options);
    const { compare } = this.options;
    this.custom = compare === standardOrder ? undefined : compare;
    this.#isNumeric = !this.custom;
    this.#isTextual = !this.custom;
  }

  /** Orders two keys, and throws if that gave no answer or changed the tree. */
  compare(a: K, b: K): number {
    const { version, custom } = this;
    const order = custom ? custom(a, b) : compareQuickly(a, b);
    this.#assertVersion(version);
    return checkedOrder(a, b, order);
  }

  #assertVersion(version: number): void {
    if (version === this.version) return;
    throw new TypeError(
      "Cannot find the key: compare() or a getter changed the keys",
    );
  }

  /** The slot of `key`. If it is absent, `~gap` for the gap where it belongs. */
  find(key: K): number {
    const isNumeric = this.#isNumeric && isNumber(key);
    const isTextual = this.#isTextual && typeof key === "string";
    for (let node = this.root;;) {
      let found;
      if (isNumeric) {
        found = searchNumbers(node.keys as number[], key as number);
      } else if (isTextual) {
        found = searchStrings(node.keys as string[], key);
      } else {
        found = this.#search(node.keys, key);
      }
      if (node.isLeaf) {
        return found < 0 ? ~slotOf(node, ~found) : slotOf(node, found);
      }
      const { items } = node;
      const at = Math.min(found < 0 ? ~found : found, items.length - 1);
      node = items[at] as TreeNode<K>;
    }
  }

  /** The index of `key`, or `~index` for where it belongs. */
  #search(keys: K[], key: K): number {
    let low = 0;
    for (let high = keys.length; low < high;) {
      const middle = (low + high) >> 1;
      const order = this.compare(keys[middle]!, key);
      if (order < 0) low = middle + 1;
      else if (order > 0) high = middle;
      else return middle;
    }
    return ~low;
  }

  /** The slot of the least key above `bound`, or with `orEqual` at it, or `NONE`. */
  above(bound: K, orEqual: boolean): number {
    const slot = this.find(bound);
    return this.after(slot < 0 ? ~slot : orEqual ? slot : slot + 1);
  }

  /** The slot of the greatest key below `bound`, or with `orEqual` at it, or `NONE`. */
  below(bound: K, orEqual: boolean): number {
    const slot = this.find(bound);
    return this.before(slot < 0 ? ~slot : orEqual ? slot + 1 : slot);
  }

  /**
   * A key that stays as `key` is now, whatever the caller does. It throws if the
   * key has no order, and `role` says there what the key was for.
   */
  own(key: K, role: string = "a key"): K {
    const needsNoCheck = !this.custom && isSimple(key);
    return needsNoCheck ? this.normalize(key) : this.#checkedKey(key, role);
  }

  #checkedKey(key: K, role: string): K {
    const { version, custom, options: { copyKeys } } = this;
    let copy = key;
    if (!custom || (copyKeys && isObject(key))) {
      const flat = copyIfFlat(key) ?? (custom && copyIfFlatRecord(key));
      copy = flat ?? checkedCopy(key, role);
      if (!flat && !custom) assertOrdered(copy, role);
      this.#assertVersion(version);
    }
    if (this.compare(copy, key) !== 0) {
      const cause = Object.is(copy, key)
        ? "compare does not give 0 for it and itself"
        : "compare does not give 0 for it and its copy. To store it as it is, pass copyKeys: false";
      throw unusable(key, role, cause);
    }
    return copyKeys ? copy : key;
  }

  normalize(key: K): K {
    return key === 0 && !this.custom ? 0 as K : key;
  }

  ownValue(value: V): V {
    return value;
  }

  /** The key in a slot: frozen and the same object each time, or else a new copy. */
  keyAt(slot: number): K {
    const key = this.peek(slot);
    if (!isObject(key) || !this.options.copyKeys) return key;
    const shown = this.leafAt(slot).ensureShown();
    const index = indexOf(slot);
    if (shown[index]) return shown[index];
    const copy = frozenCopyOf(key);
    if (!canChange(copy)) shown[index] = copy;
    return copy;
  }

  override place(gap: number, key: K, value: V): void {
    this.#isNumeric &&= isNumber(key);
    this.#isTextual &&= typeof key === "string";
    super.place(gap, key, value);
  }

  locate(key: K): number | KeyToken {
    const found = this.find(key);
    return found < 0 ? this.#tokenFor(key, found) : found;
  }

  /** `found` is what `find` has just said of the key. */
  #tokenFor(key: K, found: number): TreeToken<K> {
    const owned = found < 0 ? this.own(key) : this.peek(found);
    return { key: owned, found, version: this.version };
  }

  put(token: KeyToken, value: V): void {
    const { key, found, version } = token as TreeToken<K>;
    this.#store(version === this.version ? found : this.find(key), key, value);
  }

  set(key: K, value: V): void {
    const found = this.find(key);
    this.#store(found, found < 0 ? this.own(key) : key, value);
  }

  fillFrom(
    source: Tree<K, V>,
    copy?: CopyPart,
    slots?: readonly number[],
  ): void {
    this.#isNumeric = source.#isNumeric;
    this.#isTextual = source.#isTextual;
    if (!copy && !slots) return this.loadLeavesOf(source);
    const keys = [];
    const values = [];
    for (const slot of slots ?? source.slots()) {
      keys.push(source.peek(slot));
      values.push(source.valueAt(slot));
    }
    if (!copy) return this.load(keys, values);
    this.load(keys.map((key) => copy(key)), values.map((value) => copy(value)));
  }

  /** Stores under a key that needs no copy, given what `find` said of it. */
  #store(found: number, key: K, value: V): void {
    if (found >= 0) this.setValueAt(found, value);
    else this.place(~found, key, value);
  }

  /** Stores and returns what `change` gives. It may change the key object, or the tree. */
  update(key: K, change: (value: V | undefined, key: K) => V): V {
    const found = this.find(key);
    const token = this.#tokenFor(key, found);
    const current = found < 0 ? undefined : this.valueAt(found);
    const value = change(current, this.normalize(key));
    this.put(token, value);
    return value;
  }

  setAll(staged: Tree<K, V>): void {
    if (this.size) this.addFrom(staged, staged.slots());
    else this.fillFrom(staged);
  }

  /** Stores the entries in these slots of `source`, which are in order. */
  addFrom(source: Tree<K, V>, slots: readonly number[]): void {
    // Every key is compared before the first write, so a throw changes nothing.
    const targets = this.findAll(source, slots);
    // A split moves slots, so the values of present keys go first.
    for (let i = 0; i < slots.length; i++) {
      const target = targets[i]!;
      if (target >= 0) this.setValueAt(target, source.valueAt(slots[i]!));
    }
    // From the last to the first, so that no write disturbs a gap still to be filled.
    for (let i = slots.length - 1; i >= 0; i--) {
      const target = targets[i]!;
      const from = slots[i]!;
      if (target < 0) {
        this.place(~target, source.peek(from), source.valueAt(from));
      }
    }
  }

  /** What `find` says of the key in each of these slots of `source`, which are in order. */
  findAll(source: Tree<K, V>, slots: readonly number[]): number[] {
    const { version } = source;
    const walks = this.size <= FAR_LARGER * slots.length;
    let gap = FIRST_GAP;
    return slots.map((slot) => {
      const key = source.peek(slot);
      const found = walks ? this.#findFrom(gap, key) : this.find(key);
      source.#assertVersion(version);
      gap = found < 0 ? ~found : found + 1;
      return found;
    });
  }

  /** What `find` says of a key that is known to come after `gap`, by a walk from there. */
  #findFrom(gap: number, key: K): number {
    for (let slot = this.after(gap); slot !== NONE; slot = this.after(gap)) {
      const order = this.compare(this.peek(slot), key);
      if (order === 0) return slot;
      if (order > 0) return ~slot;
      gap = slot + 1;
    }
    return ~gap;
  }

  delete(key: K): boolean {
    const slot = this.find(key);
    if (slot >= 0) this.remove(slot);
    return slot >= 0;
  }

  /** Stands for which keys are the same. The standard order agrees with `byValue`. */
  rule(): object {
    return this.custom ?? byValue;
  }

  /** The argument of a set operation, under this tree's rule. */
  operand(other: SetLike<K>): Operand<K> {
    const { custom: compare } = this;
    return operand(
      other,
      this.rule(),
      compare && ((keys) => {
        const tree = new Tree<K, 0>({ compare, copyKeys: false });
        for (const key of keys) tree.set(key, 0);
        return {
          size: tree.size,
          has: (key) => tree.find(key) >= 0,
          keys: () => tree.slots().map((slot) => tree.peek(slot)),
        };
      }),
    );
  }
}

function isNumber(key: unknown): boolean {
  return typeof key === "number" && !Number.isNaN(key);
}

// These two are apart from `#search` and from each other, so that V8 sees only one
// type in each.

function searchNumbers(keys: number[], key: number): number {
  let low = 0;
  for (let high = keys.length; low < high;) {
    const middle = (low + high) >> 1;
    if (keys[middle]! < key) low = middle + 1;
    else high = middle;
  }
  return low < keys.length && keys[low] === key ? low : ~low;
}

function searchStrings(keys: string[], key: string): number {
  let low = 0;
  for (let high = keys.length; low < high;) {
    const middle = (low + high) >> 1;
    if (keys[middle]! < key) low = middle + 1;
    else high = middle;
  }
  return low < keys.length && keys[low] === key ? low : ~low;
}
