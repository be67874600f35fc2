// The weak collections, and `objectId`.

import * as weakref from "weakref";
import * as keyed from "../../mod.ts";
import { listOf, type Row } from "./row.ts";

class User {
  constructor(readonly id: number, readonly name = `user:${id}`) {}
}

/**
 * A row that does one job with both sides' collections. `job` is given a function
 * that makes an empty one. What it does before it returns is not timed.
 */
function row<C>(
  name: string,
  peer: string,
  [ours, theirs]: [() => NoInfer<C>, () => NoInfer<C>],
  job: (make: () => C, users: User[]) => () => unknown,
): Row {
  return {
    name,
    peer,
    large: 50_000,
    prepare(size) {
      const users = listOf(size, (id) => new User(id));
      return { ours: job(ours, users), theirs: job(theirs, users) };
    },
  };
}

interface Visits extends Iterable<[User, number]> {
  get(user: User): number | undefined;
  set(user: User, count: number): unknown;
  delete(user: User): boolean;
}

function mapRow(
  name: string,
  job: (make: () => Visits, users: User[]) => () => unknown,
): Row {
  return row(`IterableWeakMap.${name}`, "weakref", [
    () => new keyed.IterableWeakMap<User, number>(),
    () => new weakref.IterableWeakMap<User, number>(),
  ], job);
}

function withVisits(visits: Visits, users: User[]): Visits {
  // From 1, because `weakref` does not delete an entry whose value is falsy.
  for (const user of users) visits.set(user, user.id + 1);
  return visits;
}

interface Online extends Iterable<User> {
  add(user: User): unknown;
  has(user: User): boolean;
}

function setRow(
  name: string,
  job: (make: () => Online, users: User[]) => () => unknown,
): Row {
  return row(`IterableWeakSet.${name}`, "weakref", [
    () => new keyed.IterableWeakSet<User>(),
    () => new weakref.IterableWeakSet<User>(),
  ], job);
}

function withOnline(online: Online, users: User[]): Online {
  for (const user of users) online.add(user);
  return online;
}

interface ByName {
  get(name: string): User | undefined;
  set(name: string, user: User): unknown;
  values(): Iterable<User>;
}

function valueMapRow(
  name: string,
  job: (make: () => ByName, users: User[]) => () => unknown,
): Row {
  return row(`WeakValueMap.${name}`, "weakref", [
    () => new keyed.WeakValueMap<string, User>(),
    () => new weakref.WeakValueMap<string, User>(),
  ], job);
}

function withNames(byName: ByName, users: User[]): ByName {
  for (const user of users) byName.set(user.name, user);
  return byName;
}

interface Loaded {
  get(type: typeof User, id: number): User | undefined;
  getOrRegister(user: User, id: number): User;
}

/** An identity map as it is often written, on keys of text. */
class LoadedByText implements Loaded {
  readonly #users = new weakref.WeakValueMap<string, User>();
  get(type: { name: string }, id: number): User | undefined {
    return this.#users.get(`${type.name}:${id}`);
  }
  getOrRegister(user: User, id: number): User {
    const known = this.get(user.constructor, id);
    if (!known) this.#users.set(`${user.constructor.name}:${id}`, user);
    return known ?? user;
  }
}

function identityRow(
  name: string,
  job: (make: () => Loaded, users: User[]) => () => unknown,
): Row {
  return row(`IdentityMap.${name}`, "weakref, with text keys", [
    () => new keyed.IdentityMap(),
    () => new LoadedByText(),
  ], job);
}

function withLoaded(loaded: Loaded, users: User[]): Loaded {
  for (const user of users) loaded.getOrRegister(user, user.id);
  return loaded;
}

function sumOfIds(users: Iterable<User>): number {
  let sum = 0;
  for (const user of users) sum += user.id;
  return sum;
}

export const rows: Row[] = [
  mapRow(
    "set",
    (make, users) => () => withVisits(make(), users).get(users[7]!),
  ),
  mapRow("get", (make, users) => {
    const visits = withVisits(make(), users);
    return () => users.reduce((sum, user) => sum + visits.get(user)!, 0);
  }),
  mapRow("set and delete", (make, users) => {
    const visits = make();
    return () => {
      withVisits(visits, users);
      return users.every((user) => visits.delete(user));
    };
  }),
  mapRow("entries", (make, users) => {
    const visits = withVisits(make(), users);
    return () => {
      let sum = users.length;
      for (const [, count] of visits) sum += count;
      return sum;
    };
  }),
  setRow("add and has", (make, users) => () => {
    const online = withOnline(make(), users);
    return users.every((user) => online.has(user));
  }),
  setRow("values", (make, users) => {
    const online = withOnline(make(), users);
    return () => users.length + sumOfIds(online);
  }),
  valueMapRow(
    "set",
    (make, users) => () => withNames(make(), users).get("user:7")!.id,
  ),
  valueMapRow("get", (make, users) => {
    const byName = withNames(make(), users);
    return () => users.every((user) => byName.get(user.name) === user);
  }),
  valueMapRow("values", (make, users) => {
    const byName = withNames(make(), users);
    return () => users.length + sumOfIds(byName.values());
  }),
  identityRow(
    "getOrRegister",
    (make, users) => () => withLoaded(make(), users).get(User, 7)!.id,
  ),
  identityRow("get", (make, users) => {
    const loaded = withLoaded(make(), users);
    return () => users.every((user) => loaded.get(User, user.id) === user);
  }),
  {
    name: "objectId",
    peer: "WeakMap and a counter",
    prepare(size) {
      const users = listOf(size, (id) => new User(id));
      const ids = new WeakMap<object, number>();
      let lastId = 0;
      const idOf = (object: object) =>
        ids.get(object) ?? ids.set(object, ++lastId).get(object)!;
      return {
        ours: () => users.every((user) => keyed.objectId(user) > 0),
        theirs: () => users.every((user) => idOf(user) > 0),
      };
    },
  },
];
