// The instances that have an equality of their own, such as a `Hashable`. The
// first of its kind stands for the rest, but not if the call that brought it threw.

import { areEqual } from "../core/_values/equal.ts";
import { hashValue } from "../core/_values/hash.ts";
import type { Classifier } from "../core/_values/kind.ts";
import type { WeakPool } from "../weak/_pool.ts";
import { poolOfParts } from "./_parts.ts";

/** @internal */
export class Representatives {
  readonly #members: WeakPool<object>;
  readonly #kindOf: Classifier;
  /** The members that no call has returned yet, oldest first. */
  readonly #pending: { hash: number; member: object }[] = [];
  readonly #matches = (member: object, value: object) =>
    areEqual(member, value, this.#kindOf);

  constructor(owner: string, classifier: Classifier) {
    this.#members = poolOfParts(owner);
    this.#kindOf = classifier;
  }

  /** The instance that stands for `value`. Call it inside {@link atomically}. */
  of(value: object): object {
    const hash = hashValue(value, this.#kindOf);
    const member = this.#members.find(hash, value, this.#matches);
    if (member) return member;
    this.#pending.push({ hash, member: value });
    return this.#members.add(hash, value);
  }

  /** Returns `work(input)`. If that throws, the members that it added are withdrawn. */
  atomically<I, R>(work: (input: I) => R, input: I): R {
    const pending = this.#pending;
    const before = pending.length;
    try {
      const result = work(input);
      // A call from inside a getter may have handed out the outer call's members too.
      if (pending.length) pending.length = 0;
      return result;
    } catch (error) {
      for (const { hash, member } of pending.splice(before)) {
        this.#members.remove(hash, member);
      }
      throw error;
    }
  }
}
