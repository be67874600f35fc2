// Runs one case on every kind of collection, which must all agree.

import { assertEquals, assertRejects } from "@std/assert";
import type { KeyOf, ValueOf } from "../../collection/_types.ts";
import {
  AsyncCollection,
  collect,
  Collection,
  lazy,
  lazyAsync,
  LazyCollection,
  MutableCollection,
} from "../../collection/mod.ts";
import { shadowed } from "./shadows.ts";

/** A case is written against the eager type, whatever it runs on. */
type Case<S> = (collection: Collection<ValueOf<S>, KeyOf<S>>) => unknown;

/** Makes each kind of collection from a source. */
export const kinds = {
  eager: (source) => collect(source),
  mutable: (source) => collect(source).toMutable(),
  lazy: (source) => lazy(source),
  async: (source) => lazyAsync(source),
} satisfies Record<string, (source: never) => unknown>;

/** Each kind, as it is and with its public methods shadowed. */
const variants = Object.entries(kinds).flatMap(([kind, make]) =>
  [
    [kind, make],
    [`shadowed ${kind}`, (source: never) => shadowed(make(source))],
  ] as const
);

/** What {@link plain} makes of a keyed collection: its pairs, in order. */
export function pairs(...entries: [unknown, unknown][]): unknown {
  return { pairs: entries };
}

/** {@link pairs}, for string keys. */
export function fields(object: object): unknown {
  return pairs(...Object.entries(object));
}

/** `result` with each collection in it read: a list as an array, others as pairs. */
export async function plain(result: unknown): Promise<unknown> {
  result = await result;
  return unwrap(
    result instanceof AsyncCollection ? await result.collect() : result,
  );
}

function unwrap(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(unwrap);
  if (value instanceof LazyCollection || value instanceof MutableCollection) {
    return unwrap(value.collect());
  }
  if (!(value instanceof Collection)) return value;
  return value.isList()
    ? value.toArray().map(unwrap)
    : pairs(...value.map(unwrap).entries());
}

function run<S extends object>(
  make: (source: never) => unknown,
  source: S,
  use: Case<S>,
): Promise<unknown> {
  // Whatever wrote to the source would throw.
  const collection = make(Object.freeze(source) as never);
  return Promise.resolve().then(() => plain(use(collection as never)));
}

/** Asserts that `use` gives `expected` on every kind of collection. */
export async function gives<S extends object>(
  source: S,
  use: Case<S>,
  expected: unknown,
): Promise<void> {
  for (const [kind, make] of variants) {
    assertEquals(await run(make, source, use), expected, `${kind}: ${use}`);
  }
}

/** Asserts that `use` throws on every kind of collection, with the same message. */
export async function refuses<S extends object>(
  source: S,
  use: Case<S>,
  type: new (...args: never[]) => Error,
  message: string,
): Promise<void> {
  const messages = new Set<string>();
  for (const [, make] of variants) {
    const attempt = () => run(make, source, use);
    const error = await assertRejects(attempt, type as typeof Error, message);
    messages.add(error.message);
  }
  assertEquals(messages.size, 1, [...messages].join("\n"));
}
