// The instances that have an equality of their own, such as a `Hashable`. The
// first of its kind stands for the rest, but not if the call that brought it threw.

import type { ContentKind } from "../core/_values/content_kind.ts";
import { areEqual } from "../core/_values/equal.ts";
import { hashValue } from "../core/_values/hash.ts";
import type { Classifier } from "../core/_values/kind.ts";
import type { WeakPool } from "../weak/_pool.ts";
import { trim } from "../weak/_support.ts";
import { foldPart, hasParts, poolOfParts } from "./_parts.ts";

/** @internal */
export class Representatives {
  readonly #members: WeakPool<object>;
  readonly #kindOf: Classifier;
  /** The members that no call has returned yet, oldest first. */
  readonly #pending: { hash: number; member: object }[] = [];
  readonly #matches = (member: object, value: object) =>
    areEqual(member, value, this.#kindOf);

  /** The type and parts of each Temporal member, whose text is slow to make. */
  #contents: WeakMap<object, unknown[]> | undefined;
  readonly #hasContent = (member: object, content: unknown[]) =>
    hasParts(this.#contents!.get(member) ?? [], content);

  constructor(owner: string, classifier: Classifier) {
    this.#members = poolOfParts(owner, () => {
      if (this.#contents) trim(this.#contents);
    });
    this.#kindOf = classifier;
  }

  /** The instance that stands for `value`. Call it inside {@link atomically}. */
  of(value: object): object {
    const hash = hashValue(value, this.#kindOf);
    return this.#members.find(hash, value, this.#matches) ??
      this.#add(hash, value);
  }

  /** As {@link of}, for a Temporal value. */
  ofTemporal(value: object, kind: ContentKind): object {
    this.#contents ??= new WeakMap();
    if (this.#contents.has(value)) return value;
    const content = [kind.type, ...kind.parts(value as never) as unknown[]];
    const hash = content.reduce(foldPart, 0);
    const member = this.#members.find(hash, content, this.#hasContent);
    if (member) return member;
    const first = balanced(value, kind.type);
    this.#contents.set(first, content);
    return this.#add(hash, first);
  }

  #add(hash: number, member: object): object {
    this.#pending.push({ hash, member });
    return this.#members.add(hash, member);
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
        this.#contents?.delete(member);
      }
      throw error;
    }
  }
}

/**
 * Two `Temporal.Duration`s with one text are equal, but may differ in their units
 * below a minute. The one that the text gives stands for both, whichever came first.
 */
function balanced(value: object, type: string): object {
  if (type !== "Temporal.Duration") return value;
  const duration = value as Record<string, number> & {
    constructor: { from(text: string): object };
  };
  const isBalanced = ["milliseconds", "microseconds", "nanoseconds"]
    .every((unit) => Math.abs(duration[unit]!) < 1000);
  return isBalanced ? value : duration.constructor.from(String(value));
}
