// What the options `equivalence` and `copyKeys` mean: how a key is hashed, compared,
// stored and handed out. Whatever keeps keys under such a rule asks here.

import { wrongType } from "../_checks/assert.ts";
import {
  byIdentity,
  byValue,
  type Equivalence,
  type KeyOptions,
} from "../equivalence.ts";
import {
  canChange,
  copyOf,
  frozenCopyOf,
  isCopied,
  verifiedCopyOf,
} from "./copy.ts";
import { areEqual } from "./equal.ts";
import { hashValue } from "./hash.ts";
import { foldCustom } from "./hash_atom.ts";
import { type Classifier, kindOf } from "./kind.ts";
import type { Refuse } from "./limits.ts";
import { seed } from "./mix.ts";
import { markOf } from "./rule_mark.ts";

/** The names in {@link KeyOptions}. */
export const KEY_OPTIONS: readonly string[] = ["equivalence", "copyKeys"];

/** Made on first use, because a rule draws the secret. */
let defaultRule: KeyRule<unknown> | undefined;

/** @internal */
export class KeyRule<K> implements KeyOptions<K> {
  readonly equivalence: Equivalence<K>;
  /** Whether the rule is `byValue` or comes from `byValueWith`. */
  readonly isByValue: boolean;
  /** Classifies objects. Only a rule that compares by value has this. */
  readonly kindOf: Classifier | undefined;
  /** Whether it is a user's own rule, of which the package knows nothing. */
  readonly isCustom: boolean;
  /** Only a rule that compares by value copies. */
  readonly copyKeys: boolean;
  readonly #refuse: Refuse | undefined;

  /** `refuse` words the error for a key that passes a limit. */
  constructor(options?: KeyOptions<K>, refuse?: Refuse) {
    this.equivalence = checkedEquivalence<K>(options?.equivalence);
    this.kindOf = classifierOf(this.equivalence);
    this.isByValue = this.kindOf !== undefined;
    this.isCustom = !this.isByValue && this.equivalence !== byIdentity;
    this.copyKeys = this.isByValue && options?.copyKeys !== false;
    this.#refuse = refuse;
    seed();
  }

  /** The rule for these options. A rule never changes, so one that exists is shared. */
  static of<K>(options: KeyOptions<K> | undefined): KeyRule<K> {
    if (options instanceof KeyRule) return options;
    const isDefault = (options?.equivalence ?? byValue) === byValue &&
      options?.copyKeys !== false;
    if (!isDefault) return new KeyRule(options);
    defaultRule ??= new KeyRule();
    return defaultRule as KeyRule<K>;
  }

  /** The options that give a collection this rule. The default rule needs none. */
  get options(): KeyOptions<K> | undefined {
    const { equivalence, copyKeys } = this;
    const isDefault = equivalence === byValue && copyKeys;
    return isDefault ? undefined : { equivalence, copyKeys };
  }

  /** Hashes a key under the secret, and throws if it passes a limit. */
  hash(key: K): number {
    if (!this.kindOf) return foldCustom(0, this.equivalence.hash(key));
    return hashValue(key, this.kindOf, this.#refuse);
  }

  equals(stored: K, key: K): boolean {
    // A user's rule may tell 0 from -0.
    if (stored === key && key !== 0) return true;
    if (!this.kindOf) return this.equivalence.equals(stored, key);
    return haveSameItems(stored, key) ||
      areEqual(stored, key, this.kindOf, this.#refuse);
  }

  /** `key`, or 0 for `-0` as in a `Map`. */
  normalize(key: K): K {
    return key === 0 && !this.isCustom ? 0 as K : key;
  }

  /** Whether the rule stores a copy of this key, and not the key itself. */
  copies(key: K): boolean {
    return this.copyKeys && isCopied(key, this.kindOf);
  }

  /**
   * A key that stays equal to `key` as it is now, whatever the caller does. `key` must
   * have just been hashed.
   */
  own(key: K): K {
    return this.copies(key)
      ? verifiedCopyOf(key, this.kindOf)
      : this.normalize(key);
  }

  /** As {@link own}, for a caller that itself checks that the copy equals `key`. */
  ownUnverified(key: K): K {
    return this.copies(key) ? copyOf(key, this.kindOf) : this.normalize(key);
  }

  /** A stored key, in a form that is safe to hand out. */
  handOut(stored: K): K {
    return this.copies(stored) ? frozenCopyOf(stored, this.kindOf) : stored;
  }

  /** Whether a key that was handed out can be changed, and so must not be shared. */
  canChange(key: K): boolean {
    return this.copyKeys && canChange(key, this.kindOf);
  }
}

/**
 * Checks an equivalence, where none stands for `byValue`. The `byValue` and
 * `byIdentity` of another copy of the package become this copy's.
 */
export function checkedEquivalence<T>(
  rule: Equivalence<T> | null | undefined,
): Equivalence<T> {
  if (rule === undefined || rule === null || rule === byValue) return byValue;
  if (typeof rule.hash !== "function" || typeof rule.equals !== "function") {
    throw wrongType("use the equivalence", rule, "{ hash, equals }");
  }
  const mark = markOf(rule);
  if (mark === "value") return byValue;
  return mark === "identity" ? byIdentity : rule;
}

function classifierOf(rule: Equivalence<never>): Classifier | undefined {
  if (rule === byValue) return kindOf;
  const namedKindOf = markOf(rule);
  if (typeof namedKindOf !== "function") return undefined;
  return (value) => namedKindOf(value) ?? kindOf(value);
}

/** Whether two keys are arrays of the very same items, which needs no walk. */
function haveSameItems(a: unknown, b: unknown): boolean {
  if (!Array.isArray(a) || !Array.isArray(b)) return false;
  const { length } = a;
  for (let i = 0; i < length; i++) if (a[i] !== b[i]) return false;
  return length === b.length;
}
