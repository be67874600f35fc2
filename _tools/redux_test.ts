// The mutable collections under Redux Toolkit's check for mutations.

import { assertEquals, assertThrows } from "@std/assert";
import { collectGarbage } from "../_testing/gc.ts";
import { lacks } from "../_testing/permissions.ts";
import { HashMap } from "../map/hash_map.ts";
import { collections } from "./interop/project/collections.js";

const ignore = lacks("env");

/** Puts `held` in a store, and returns a function that dispatches an action. */
async function dispatcherFor(held: unknown): Promise<() => number> {
  // deno-lint-ignore no-import-prefix
  const { configureStore } = await import("npm:@reduxjs/toolkit@2.16.0");
  const store = configureStore({
    reducer: (state = { held, actions: 0 }, { type }) =>
      type === "tick" ? { ...state, actions: state.actions + 1 } : state,
    preloadedState: { held, actions: 0 },
    middleware: (defaults) =>
      defaults({
        immutableCheck: { warnAfter: Infinity },
        serializableCheck: false,
      }),
  });
  return () => {
    store.dispatch({ type: "tick" });
    return store.getState().actions;
  };
}

Deno.test(
  "Redux Toolkit finds no mutation in any collection",
  { ignore },
  async () => {
    const held = collections.flatMap(({ full, holding }) => [
      full(),
      holding([new Date(1)]),
      holding(new HashMap([[[1], 2]])),
    ]);
    const dispatch = await dispatcherFor(held);
    assertEquals(dispatch(), 1);
    await collectGarbage();
    assertEquals(dispatch(), 2);
  },
);

Deno.test(
  "Redux Toolkit finds a change to a collection",
  { ignore },
  async () => {
    const map = new HashMap([[[1], "old"]]);
    const dispatch = await dispatcherFor(map);
    dispatch();
    map.set([1], "new");
    assertThrows(dispatch, Error, "A state mutation was detected");
  },
);
