// The weak collections, and `objectId`.

import * as weakref from "weakref";
import * as keyed from "../../mod.ts";
import { listOf, type Row, type Work } from "./row.ts";

class User {
  constructor(readonly id: number, readonly name = `user:${id}`) {}
}

function row(
  name: string,
  work: (users: User[]) => Work,
  peer = "weakref",
): Row {
  const prepare = (size: number) => work(listOf(size, (id) => new User(id)));
  return { name, peer, prepare, large: 50_000 };
}

// From 1, because `weakref` does not delete an entry whose value is falsy.
const visitsOf = (users: User[]) =>
  users.map((user): [User, number] => [user, user.id + 1]);
const namesOf = (users: User[]) =>
  users.map((user): [string, User] => [user.name, user]);

/** An identity map as it is often written, on keys of text. */
class LoadedByText {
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

export const rows: Row[] = [
  row("IterableWeakMap.set", (users) => ({
    ours() {
      const visits = new keyed.IterableWeakMap<User, number>();
      for (const user of users) visits.set(user, user.id);
      return visits.get(users[7]!);
    },
    theirs() {
      const visits = new weakref.IterableWeakMap<User, number>();
      for (const user of users) visits.set(user, user.id);
      return visits.get(users[7]!);
    },
  })),
  row("IterableWeakMap.get", (users) => {
    const ours = new keyed.IterableWeakMap(visitsOf(users));
    const theirs = new weakref.IterableWeakMap(visitsOf(users));
    return {
      ours: () => users.reduce((sum, user) => sum + ours.get(user)!, 0),
      theirs: () => users.reduce((sum, user) => sum + theirs.get(user)!, 0),
    };
  }),
  row("IterableWeakMap.set and delete", (users) => {
    const ours = new keyed.IterableWeakMap<User, number>();
    const theirs = new weakref.IterableWeakMap<User, number>();
    return {
      ours() {
        for (const user of users) ours.set(user, 1);
        return users.every((user) => ours.delete(user));
      },
      theirs() {
        for (const user of users) theirs.set(user, 1);
        return users.every((user) => theirs.delete(user));
      },
    };
  }),
  row("IterableWeakMap.entries", (users) => {
    const ours = new keyed.IterableWeakMap(visitsOf(users));
    const theirs = new weakref.IterableWeakMap(visitsOf(users));
    return {
      ours() {
        let sum = users.length;
        for (const [, count] of ours) sum += count;
        return sum;
      },
      theirs() {
        let sum = users.length;
        for (const [, count] of theirs) sum += count;
        return sum;
      },
    };
  }),
  row("IterableWeakSet.add and has", (users) => ({
    ours() {
      const online = new keyed.IterableWeakSet<User>();
      for (const user of users) online.add(user);
      return users.every((user) => online.has(user));
    },
    theirs() {
      const online = new weakref.IterableWeakSet<User>();
      for (const user of users) online.add(user);
      return users.every((user) => online.has(user));
    },
  })),
  row("IterableWeakSet.values", (users) => {
    const ours = new keyed.IterableWeakSet(users);
    const theirs = new weakref.IterableWeakSet(users);
    return {
      ours: () => [...ours].length / users.length,
      theirs: () => [...theirs].length / users.length,
    };
  }),
  row("WeakValueMap.set", (users) => ({
    ours() {
      const byName = new keyed.WeakValueMap<string, User>();
      for (const user of users) byName.set(user.name, user);
      return byName.get("user:7")!.id;
    },
    theirs() {
      const byName = new weakref.WeakValueMap<string, User>();
      for (const user of users) byName.set(user.name, user);
      return byName.get("user:7")!.id;
    },
  })),
  row("WeakValueMap.getOrInsertComputed", (users) => ({
    ours() {
      const byName = new keyed.WeakValueMap<string, User>();
      return users.every((user) =>
        byName.getOrInsertComputed(user.name, () => user) === user
      );
    },
    theirs() {
      const byName = new weakref.WeakValueMap<string, User>();
      return users.every((user) => {
        if (!byName.has(user.name)) byName.set(user.name, user);
        return byName.get(user.name) === user;
      });
    },
  })),
  row("WeakValueMap.get", (users) => {
    const ours = new keyed.WeakValueMap(namesOf(users));
    const theirs = new weakref.WeakValueMap(namesOf(users));
    return {
      ours: () => users.every((user) => ours.get(user.name) === user),
      theirs: () => users.every((user) => theirs.get(user.name) === user),
    };
  }),
  row("WeakValueMap.values", (users) => {
    const ours = new keyed.WeakValueMap(namesOf(users));
    const theirs = new weakref.WeakValueMap(namesOf(users));
    return {
      ours: () => [...ours.values()].length / users.length,
      theirs: () => [...theirs.values()].length / users.length,
    };
  }),
  row("IdentityMap.getOrRegister", (users) => ({
    ours() {
      const loaded = new keyed.IdentityMap();
      return users.every((user) => loaded.getOrRegister(user, user.id));
    },
    theirs() {
      const loaded = new LoadedByText();
      return users.every((user) => loaded.getOrRegister(user, user.id));
    },
  }), "weakref, with text keys"),
  row("IdentityMap.get", (users) => {
    const ours = new keyed.IdentityMap();
    const theirs = new LoadedByText();
    for (const user of users) ours.getOrRegister(user, user.id);
    for (const user of users) theirs.getOrRegister(user, user.id);
    return {
      ours: () => users.every((user) => ours.get(User, user.id) === user),
      theirs: () => users.every((user) => theirs.get(User, user.id) === user),
    };
  }, "weakref, with text keys"),
  row("objectId", (users) => {
    const ids = new WeakMap<object, number>();
    let lastId = 0;
    const idOf = (object: object) =>
      ids.get(object) ?? ids.set(object, ++lastId).get(object)!;
    return {
      ours: () => users.every((user) => keyed.objectId(user) > 0),
      theirs: () => users.every((user) => idOf(user) > 0),
    };
  }, "WeakMap and a counter"),
];
