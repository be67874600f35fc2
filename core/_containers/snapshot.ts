// How a collection shows its contents to assertions, state libraries and
// `structuredClone`.

import { areEqual } from "../_values/equal.ts";
import type { AnyCollection, Contents } from "../_values/protocol.ts";
import { withDigests } from "./digests.ts";
import { isPrinting } from "./print.ts";

type Legacy = { __defineGetter__(name: string, get: () => unknown): void };

/**
 * Other tools see own enumerable properties with string names, and no more. So a
 * collection gets one, under a name that no subclass has taken.
 */
export function showContents(collection: object): void {
  // On V8, `Object.defineProperty` would take three times as long.
  (collection as Legacy).__defineGetter__("[[Contents]]", readContents);
}

// A tool that looks for mutations, as Redux Toolkit does, must read the same
// snapshot until the contents change. But only that tool may keep the snapshot
// alive, or removed and weakly held entries would stay. So the snapshot keeps a
// memo alive, and the collection finds the memo through a `WeakRef`.
//
// A `WeakRef` holds its target until the event loop turns. The memo is therefore a
// `WeakMap` from the collection to its snapshot, which lets both go before that.
type Memo = WeakMap<object, Contents>;
const memoOfCollection = /* @__PURE__ */ new WeakMap<object, WeakRef<Memo>>();
const memoOfSnapshot = /* @__PURE__ */ new WeakMap<Contents, Memo>();

function readContents(this: AnyCollection): Contents {
  const contents = this._contents();
  // Digests are made with the secret of the hash, so they stay out of logs.
  if (isPrinting()) return contents;
  const memo: Memo = memoOfCollection.get(this)?.deref() ?? new WeakMap();
  const last = memo.get(this);
  if (last && isUnchanged([...last], [...contents], [...this._contents()])) {
    return last;
  }
  memo.set(this, contents);
  memoOfCollection.set(this, new WeakRef(memo));
  memoOfSnapshot.set(contents, memo);
  return Array.isArray(contents) ? contents : withDigests(contents);
}

/**
 * Whether a part of a snapshot is what it was `before`. Only a part that is new at
 * each reading, such as an entry or a date key, is compared by value. Reading it
 * `again` tells which those are.
 */
function isUnchanged(before: unknown, now: unknown, again: unknown): boolean {
  if (Object.is(before, now)) return true;
  const isNewAtEachReading = now !== again;
  if (!isNewAtEachReading) return false;
  if (!Array.isArray(before) || !Array.isArray(now)) {
    return areEqual(before, now);
  }
  return before.length === now.length &&
    now.every((part, i) =>
      isUnchanged(before[i], part, (again as unknown[])?.[i])
    );
}
