// Model tests of the persistent collections. Each step starts from any earlier
// version, and every version is checked again at the end.

import { assertEquals, assertStrictEquals } from "@std/assert";
import * as fc from "fast-check";
import type { KeyOptions } from "../core/equivalence.ts";
import { PersistentMap } from "../map/persistent_map.ts";
import { PersistentSet } from "../set/persistent_set.ts";
import { seeded } from "./property.ts";

/** Maps the number of a key to its value. */
type Model = Map<number, unknown>;

const KEY_COUNT = 700;

/** A new object for key number `id`. Each kind of key takes a different path. */
function keyOf(id: number): unknown {
  const kinds = [id, `k${id}`, [id, "a"], [[id], NaN], { id }, [new Date(id)]];
  return kinds[id % kinds.length];
}

const id = fc.oneof(fc.nat(12), fc.nat(KEY_COUNT - 1));
const run = fc.tuple(id, fc.oneof(fc.nat(4), fc.nat(KEY_COUNT))).map((
  [start, length],
) => Array.from({ length }, (_, i) => (start + i) % KEY_COUNT));

const step = fc.record({
  /** How many versions back the step starts. */
  back: fc.oneof(fc.constant(0), fc.nat()),
  other: fc.nat(),
  action: fc.nat(),
  id,
  ids: run,
  value: fc.constantFrom<unknown>(0, -0, NaN, undefined, "x"),
});
type Step = typeof step extends fc.Arbitrary<infer T> ? T : never;

interface Subject<C> {
  empty: C;
  /** Each returns the next version, and makes the same change to `model`. */
  actions: ((version: C, model: Model, step: Step, other: [C, Model]) => C)[];
  /** What `get` returns for a key that has `value` in the model. */
  shown(id: number, value: unknown): unknown;
}

interface Readable<C> {
  size: number;
  has(key: unknown): boolean;
  get(key: unknown): unknown;
  entries(): Iterable<[unknown, unknown]>;
  diff(after: C): unknown[];
}

function checkHistories<C extends Readable<C>>(
  { empty, actions, shown }: Subject<C>,
  runs: number,
): Promise<void> {
  const read = (model: Model, id: number) =>
    model.has(id) ? shown(id, model.get(id)) : undefined;
  const changeOf = (type: string, id: number, from: Model, to: Model) => (
    { type, key: keyOf(id), before: read(from, id), after: read(to, id) }
  );
  const diffOf = (from: Model, to: Model) => [
    ...[...from.keys()]
      .filter((id) => !to.has(id) || !Object.is(from.get(id), to.get(id)))
      .map((id) => changeOf(to.has(id) ? "changed" : "removed", id, from, to)),
    ...[...to.keys()].filter((id) => !from.has(id))
      .map((id) => changeOf("added", id, from, to)),
  ];

  const property = fc.property(
    fc.array(step, { maxLength: 25, size: "max" }),
    (steps) => {
      const history: [C, Model][] = [[empty, new Map()]];
      for (const step of steps) {
        const [before, old] = history.at(-1 - step.back % history.length)!;
        const other = history[step.other % history.length]!;
        const model = new Map(old);
        const action = actions[step.action % actions.length]!;
        const after = action(before, model, step, other);
        const changes = diffOf(old, model);
        assertEquals(before.diff(after), changes);
        assertEquals(other[0].diff(after), diffOf(other[1], model));
        // An edit can also move a key, which a diff does not list.
        if (!changes.length && action !== actions.at(-1)) {
          assertStrictEquals(after, before);
        }
        history.push([after, model]);
      }
      for (const [version, model] of history) {
        assertEquals(version.size, model.size);
        assertEquals(
          [...version.entries()],
          Array.from(model.keys(), (id) => [keyOf(id), read(model, id)]),
        );
        for (const { id } of steps) {
          assertEquals(version.has(keyOf(id)), model.has(id));
          assertEquals(version.get(keyOf(id)), read(model, id));
        }
      }
    },
  );
  return Promise.resolve(fc.assert(property, seeded(runs)));
}

function drop(model: Model, test: (id: number) => boolean): void {
  for (const id of model.keys()) if (test(id)) model.delete(id);
}

/** Gives `model` the entries of `target`. The keys that it had keep their places. */
function become(model: Model, target: Model): void {
  drop(model, (id) => !target.has(id));
  for (const [id, value] of target) model.set(id, value);
}

/** Checks `PersistentMap` against a native `Map`, on `runs` histories. */
export function checkMapHistories(
  runs: number,
  options?: KeyOptions<unknown>,
): Promise<void> {
  return checkHistories<PersistentMap<unknown, unknown>>({
    empty: new PersistentMap(null, options),
    shown: (_, value) => value,
    actions: [
      (map, model, { id, value }) => {
        model.set(id, value);
        return map.with(keyOf(id), value);
      },
      (map, model, { id }) => {
        model.delete(id);
        return map.without(keyOf(id));
      },
      (map, model, { id }) => {
        model.set(id, String(model.get(id)));
        return map.updated(keyOf(id), (value) => String(value));
      },
      (map, model, { ids, value }) => {
        for (const id of ids) model.set(id, value);
        return map.withAll(ids.map((id) => [keyOf(id), value]));
      },
      (map, model, { ids }) => {
        for (const id of ids) model.delete(id);
        return map.withoutAll(ids.map(keyOf));
      },
      (map, model, _, [other, its]) => {
        for (const [id, value] of its) if (!model.has(id)) model.set(id, value);
        return map.merge(other, (current) => current);
      },
      (map, model, _, [other, its]) => {
        drop(model, (id) => !its.has(id));
        return map.intersection(other);
      },
      (map, model, { value }) => {
        drop(model, (id) => Object.is(model.get(id), value));
        return map.filter((each) => !Object.is(each, value));
      },
      (map, model, { ids, value }) => {
        for (const id of ids) if (model.has(id)) model.set(id, value);
        const chosen = new PersistentSet(ids.map(keyOf));
        return map.mapValues((old, key) => chosen.has(key) ? value : old);
      },
      (map, model, _, [other, its]) => {
        become(model, its);
        return map.patched(map.diff(other));
      },
      (map, model, { id, ids, value }) =>
        map.edit((draft) => {
          if (id === 0) [draft, model].forEach((each) => each.clear());
          for (const id of ids) {
            if (id % 3) assertEquals(draft.delete(keyOf(id)), model.delete(id));
            if (id % 2) continue;
            draft.set(keyOf(id), value);
            model.set(id, value);
          }
        }),
    ],
  }, runs);
}

/** Checks `PersistentSet` against the keys of a native `Map`, on `runs` histories. */
export function checkSetHistories(runs: number): Promise<void> {
  const toggle = (model: Model, id: number) =>
    model.delete(id) || model.set(id, 0);
  return checkHistories<PersistentSet<unknown>>({
    empty: new PersistentSet(),
    shown: keyOf,
    actions: [
      (set, model, { id }) => (model.set(id, 0), set.with(keyOf(id))),
      (set, model, { id }) => (model.delete(id), set.without(keyOf(id))),
      (set, model, { id }) => (toggle(model, id), set.toggled(keyOf(id))),
      (set, model, { ids }) => {
        for (const id of ids) model.set(id, 0);
        return set.withAll(ids.map(keyOf));
      },
      (set, model, _, [other, its]) => {
        const shared = [...model.keys()].filter((id) => its.has(id)).length;
        assertEquals(set.isSubsetOf(other), shared === model.size);
        assertEquals(set.isSupersetOf(other), shared === its.size);
        assertEquals(set.isDisjointFrom(other), shared === 0);
        for (const id of its.keys()) model.set(id, 0);
        return set.union(other);
      },
      (set, model, _, [other, its]) => {
        drop(model, (id) => !its.has(id));
        return set.intersection(other);
      },
      (set, model, _, [other, its]) => {
        drop(model, (id) => its.has(id));
        return set.difference(other);
      },
      (set, model, _, [other, its]) => {
        for (const id of its.keys()) toggle(model, id);
        return set.symmetricDifference(other);
      },
      (set, model, _, [other, its]) => {
        drop(model, (id) => its.has(id));
        return set.filter((value) => !other.has(value));
      },
      (set, model, _, [other, its]) => {
        become(model, its);
        return set.patched(set.diff(other));
      },
      (set, model, { id, ids }) =>
        set.edit((draft) => {
          assertEquals(draft.delete(keyOf(id)), model.delete(id));
          draft.addAll(ids.map(keyOf));
          for (const id of ids) model.set(id, 0);
        }),
    ],
  }, runs);
}
