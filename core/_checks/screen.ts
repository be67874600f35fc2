// Look-ups in a typed collection, which take an argument of any type.

import { markOf } from "../_values/rule_mark.ts";
import type { Equivalence } from "../equivalence.ts";
import type { Guard } from "../guard.ts";
import type { Admit } from "./admit.ts";

/** Calls a look-up method of `owner`, or returns `undefined` for a key of the wrong type. */
export type Screen = <K, R>(
  owner: object,
  method: (key: K) => R,
  key: unknown,
) => R | undefined;

/**
 * Makes the look-ups of a typed collection safe for any argument.
 *
 * A key of the wrong type is simply not found, so the guard rarely has to run.
 * But hashing such a key can throw, and a custom rule can mistake it for a stored
 * one. A schema is not asked in advance, because it may refuse its own output.
 */
export function screener<T>(
  guard: Guard<T>,
  admit: Admit<T>,
  rule: Equivalence<T>,
): Screen {
  const mustPass = !markOf(rule) && !("~standard" in guard) && guard;
  return (owner, method, key) => {
    if (mustPass && !mustPass(key)) return undefined;
    try {
      return method.call(owner, key as never);
    } catch (error) {
      try {
        admit(key);
      } catch {
        return undefined;
      }
      throw error;
    }
  };
}
