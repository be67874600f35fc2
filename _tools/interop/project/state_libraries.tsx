// The collections in the real state libraries. Compiling this file tests the
// types. The modules that it imports from this folder are the samples of
// `docs/state.md`.

import "./browser.js";
import assert from "node:assert/strict";
import { afterEach, mock, test } from "node:test";
import {
  type EntryChange,
  HashMap,
  HashSet,
  PersistentMap,
  PersistentSet,
} from "@keyed/collections";
import {
  combineReducers,
  configureStore,
  createSlice,
  type Reducer,
} from "@reduxjs/toolkit";
import { current, type Draft, type Immutable, produce } from "immer";
import { autorun } from "mobx";
import { act, memo, type ReactNode, StrictMode, useReducer } from "react";
import { createRoot, hydrateRoot } from "react-dom/client";
import { renderToString } from "react-dom/server";
import {
  createTransform,
  persistCombineReducers,
  persistReducer,
  persistStore,
} from "redux-persist";
import {
  computed,
  reactive,
  ref,
  shallowRef,
  triggerRef,
  watchEffect,
} from "vue";
import { count, take } from "./booking.js";
import { collections } from "./collections.js";
import { after } from "./drawing.js";
import { TakenSeats } from "./mobx.js";
import { grid, store } from "./redux.js";
import { Seats } from "./seats.js";
import { useBooking } from "./zustand.js";

type Cell = [number, number];
type Cells = PersistentMap<Cell, number>;

// The libraries report what they dislike to the console.
const errors = mock.method(console, "error", () => {}).mock;
afterEach(() => {
  const messages = errors.calls.map((call) => call.arguments[0]);
  errors.resetCalls();
  assert.deepEqual(messages, []);
});

function render(node: ReactNode): HTMLElement {
  const element = document.createElement("div");
  act(() => createRoot(element).render(<StrictMode>{node}</StrictMode>));
  return element;
}

function click(element: HTMLElement): void {
  act(() => element.querySelector("button")!.click());
}

test("React toggles once in strict mode, which runs an updater twice", () => {
  const element = render(<Seats seats={[[4, "C"], [4, "D"]]} />);
  click(element);
  assert.match(element.innerHTML, /"true">4C.*"false">4D/);
});

test("React renders on a server, and hydrates", () => {
  const page = <Seats seats={[[4, "C"]]} />;
  const element = document.createElement("div");
  element.innerHTML = renderToString(page);
  assert.match(element.innerHTML, /"false">4C/);
  act(() => void hydrateRoot(element, page));
  click(element);
  assert.match(element.innerHTML, /"true">4C/);
});

test("React renders again only the cell that a reducer changed", () => {
  const rendered = new Set<string>();
  const View = memo(({ cell, value }: { cell: Cell; value: number }) => {
    rendered.add(cell.join());
    return value;
  });
  function Grid() {
    const [cells, increment] = useReducer(
      (cells: Cells, cell: Cell) => cells.updated(cell, (n = 0) => n + 1),
      new PersistentMap<Cell, number>([[[0, 0], 0], [[0, 1], 0]]),
    );
    return (
      <button type="button" onClick={() => increment([0, 1])}>
        {Array.from(
          cells,
          ([cell, value]) => (
            <View key={cell.join()} cell={cell} value={value} />
          ),
        )}
      </button>
    );
  }
  const element = render(<Grid />);
  rendered.clear();
  click(element);
  assert.deepEqual([element.textContent, [...rendered]], ["01", ["0,1"]]);
});

test("Redux Toolkit's checks pass, and a write of the same value is no change", () => {
  const action = grid.actions.painted({ row: 2, col: 3, value: "red" });
  const first = store.getState();
  store.dispatch(action);
  const second = store.getState();
  store.dispatch(action);
  assert.equal(store.getState(), second);
  assert.equal(first.grid.cells.size, 0);
  assert.equal(second.grid.cells.get([2, 3]), "red");
});

test("Redux Toolkit objects only to serializability without that line", () => {
  const { reducer, actions } = createSlice({
    name: "seats",
    initialState: new PersistentSet<Cell>(),
    reducers: { toggled: (state) => state.toggled([1, 1]) },
  });
  const preloadedState = { seats: new PersistentSet<Cell>([[0, 0]]) };
  const store = configureStore({ reducer: { seats: reducer }, preloadedState });
  store.dispatch(actions.toggled());
  assert.equal(store.getState().seats.size, 2);
  assert.equal(errors.callCount(), 1);
  assert.match(errors.calls[0].arguments[0], /non-serializable/);
  errors.resetCalls();
});

test("Redux Toolkit sees no mutation in any collection that is left alone", () => {
  for (const { name, full } of collections) {
    const store = configureStore({
      reducer: (state) => state,
      preloadedState: { [name]: full() },
      middleware: (defaults) => defaults({ serializableCheck: false }),
    });
    assert.doesNotThrow(() => store.dispatch({ type: "nothing" }));
  }
});

test("Redux Toolkit needs ignoredActionPaths for a collection in an action", () => {
  const warnings = (serializableCheck: object) => {
    const store = configureStore({
      reducer: { cells: (cells = new PersistentMap()) => cells },
      middleware: (defaults) => defaults({ serializableCheck }),
    });
    store.dispatch({ type: "picked", payload: new PersistentSet() });
    const count = errors.callCount();
    errors.resetCalls();
    return count;
  };
  const ignoredPaths = ["cells"];
  assert.equal(warnings({ ignoredPaths }), 1);
  assert.equal(warnings({ ignoredPaths, ignoredActionPaths: ["payload"] }), 0);
});

test("redux-persist keeps a slice under persistReducer, and loses it under persistCombineReducers", async () => {
  const json = "[[[1,1],7]]";
  const reducers = { cells: (cells: Cells = new PersistentMap()) => cells };
  async function savedAfterReload(combines: boolean) {
    let saved = JSON.stringify({ cells: json, _persist: '{"version":-1}' });
    const config = {
      key: "root",
      timeout: 0,
      storage: {
        getItem: () => Promise.resolve(saved),
        setItem: (_: string, text: string) => Promise.resolve(saved = text),
        removeItem: () => Promise.resolve(),
      },
      transforms: [
        createTransform(null, (data) => PersistentMap.fromJSON(data), {
          whitelist: ["cells"],
        }),
      ],
    };
    const reducer: Reducer = combines
      ? persistCombineReducers(config, reducers)
      : persistReducer<object>(config, combineReducers(reducers) as Reducer);
    const store = configureStore({
      reducer,
      middleware: (defaults) => defaults({ serializableCheck: false }),
    });
    const persistor = await new Promise<{ flush(): Promise<unknown> }>(
      (resolve) => {
        const started = persistStore(store, null, () => resolve(started));
      },
    );
    await persistor.flush();
    return JSON.parse(saved).cells;
  }
  assert.equal(await savedAfterReload(false), json);
  assert.equal(await savedAfterReload(true), "{}");
});

test("Immer's types keep a collection as it is", () => {
  const state = {
    cells: new PersistentMap<Cell, number>(),
    past: [] as Cells[],
    picked: new PersistentSet<Cell>(),
    changes: [] as EntryChange<Cell, number>[],
  };
  const cleared = (cells: Cells, picked: PersistentSet<Cell>) =>
    cells.withoutAll(picked);
  const next = produce(state, (draft) => {
    draft.past.push(draft.cells);
    draft.picked = draft.picked.toggled([0, 0]);
    draft.cells = draft.cells.edit((cells) =>
      cells.set([0, 0], 1).set([0, 1], 2)
    );
    draft.cells = cleared(draft.cells, draft.picked);
    draft.changes = draft.past[0].diff(draft.cells);
  });
  const frozen: Immutable<typeof state> = next;
  assert.deepEqual([...cleared(frozen.cells, frozen.picked)], [[[0, 1], 2]]);
  assert.deepEqual(next.changes.map(({ key }) => key), [[0, 1]]);
  assert.equal(next.past[0], state.cells);

  const draft: Draft<typeof state> = state;
  // @ts-expect-error A map has no method that writes.
  assert.throws(() => draft.cells.set([0, 0], 1), TypeError);
  // @ts-expect-error A set has no method that writes.
  assert.throws(() => draft.picked.add([0, 0]), TypeError);
  // @ts-expect-error The type of the values is kept.
  draft.cells.with([0, 0], "one");
});

test("Immer's drafts can be keys, and values after current()", () => {
  assert.deepEqual([...after.cells], [[{ row: 2, col: 3 }, { color: "red" }]]);
  const spoiled = produce(after, (draft) => {
    draft.cells = draft.cells.with(draft.cursor, draft.brush);
  });
  assert.throws(() => spoiled.cells.get(after.cursor)!.color, /revoked/);
});

test("Immer's current() refuses a new part, and a key needs it under copyKeys: false", () => {
  assert.throws(() =>
    produce(after, (draft) => {
      draft.brush = { color: "blue" };
      current(draft.brush);
    }), /expects a draft/);
  const cells = new PersistentMap<{ row: number }, number>(null, {
    copyKeys: false,
  });
  const spoiled = produce({ cursor: { row: 1 }, cells }, (draft) => {
    draft.cells = draft.cells.with(draft.cursor, 1);
  });
  assert.throws(() => [...spoiled.cells.keys()][0].row, /revoked/);
});

test("Immer makes no draft of a mutable collection, so a recipe changes a clone", () => {
  const before = { seats: new HashMap<Cell, number>() };
  const next = produce(before, (draft) => {
    draft.seats = before.seats.clone().set([4, 3], 1);
  });
  assert.deepEqual([before.seats.size, next.seats.size], [0, 1]);
  produce(before, (draft) => void draft.seats.set([4, 3], 1));
  assert.equal(before.seats.size, 1);
});

test("Zustand renders a change, saves it and reads it back", async () => {
  const Count = () => useBooking(({ taken }) => taken.size);
  const element = render(<Count />);
  act(() => useBooking.getState().toggle([4, "C"]));
  const saved = localStorage.getItem("booking")!;
  act(() => useBooking.getState().toggle([4, "C"]));
  assert.equal(element.textContent, "0");

  localStorage.setItem("booking", saved);
  await act(() => useBooking.persist.rehydrate());
  assert.equal(element.textContent, "1");
  assert.ok(useBooking.getState().taken.has([4, "C"]));
});

test("Vue reacts to a new version, and not to the same one", () => {
  const seen: number[] = [];
  watchEffect(() => seen.push(count.value), { flush: "sync" });
  take(4, "C");
  take(4, "C");
  take(4, "D");
  assert.deepEqual(seen, [0, 1, 2]);
});

test("Vue's deep refs leave a collection unwrapped", () => {
  const cells = ref(new PersistentMap<Cell, number>());
  cells.value = cells.value.with(reactive<Cell>([0, 0]), 1);
  const plain: Cells = cells.value;
  assert.equal(plain.get([0, 0]), 1);
});

test("Vue sees a change in a mutable collection after triggerRef", () => {
  const seat = reactive({ row: 4, letter: "C" });
  const taken = shallowRef(new HashSet<typeof seat>());
  const isTaken = computed(() => taken.value.has(seat));
  assert.equal(isTaken.value, false);
  taken.value.add({ row: 4, letter: "C" });
  assert.equal(isTaken.value, false);
  triggerRef(taken);
  assert.equal(isTaken.value, true);
});

test("MobX sees a change that is reported to an atom", () => {
  const seats = new TakenSeats();
  const seen: boolean[] = [];
  autorun(() => seen.push(seats.has([4, "C"])));
  seats.take([4, "C"]);
  assert.deepEqual(seen, [false, true]);
});
