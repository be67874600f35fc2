// What the compiler infers, and what it refuses. The refused calls never run.

import { assertEquals } from "@std/assert";
import { assertType, type IsExact } from "@std/testing/types";
import { is } from "../_testing/collection/is.ts";
import { isString } from "../core/mod.ts";
import { HashSet } from "../set/mod.ts";
import {
  type AsyncCollection,
  collect,
  type Collection,
  lazy,
  lazyAsync,
  type LazyCollection,
  LoadableCollection,
  type MutableCollection,
} from "./mod.ts";

interface Place {
  name: string;
  geo: { lat: number; lon: number };
  owner?: { id: bigint } | null;
  tags: string[];
  parent?: Place;
}

const place: Place = { name: "a", geo: { lat: 1, lon: 2 }, tags: ["x"] };
const places = collect([place]);
const mixed = collect([1, "a", null]);

Deno.test("sources give their types", () => {
  is<Collection<number, string>>()(collect({ a: 1 }));
  is<Collection<Date, [number]>>()(collect(new Map<[number], Date>()));
  is<Collection<number>>()(collect(new Set([1])));
  is<Collection<[1, 2]>>()(collect(new HashSet<[1, 2]>()));
  is<Collection<1, string>>()(collect(new Map() as ReadonlyMap<string, 1>));
  is<Collection<Place, string>>()(collect(places.keyBy("name").lazy()));
  is<LazyCollection<number>>()(lazy(() => [1].values()));
  is<AsyncCollection<string>>()(lazyAsync(new ReadableStream<string>()));
  is<AsyncCollection<number>>()(lazyAsync([Promise.resolve(1)]));
  is<AsyncCollection<number, string>>()(lazyAsync(lazyAsync({ a: 1 })));
  is<MutableCollection<string>>()(places.toMutable().pluck("name"));
  is<LoadableCollection<number, string>>()(
    new LoadableCollection(() => collect({ a: 1 })),
  );
  assertType<IsExact<ReturnType<typeof places.toArray>, Place[]>>(true);
});

Deno.test("paths give the type that they lead to", () => {
  is<Collection<number>>()(places.pluck("geo.lat"));
  is<Collection<bigint | undefined>>()(places.pluck("owner.id"));
  is<Collection<string | undefined>>()(places.pluck("tags.0"));
  is<Collection<number | undefined>>()(places.pluck("parent.parent.geo.lon"));
  is<Collection<Collection<Place>, string>>()(places.groupBy("name"));
  is<string | undefined>()(places.max("name"));
});

Deno.test("results are inferred", () => {
  is<Collection<number, [string, number]>>()(
    places.countBy((p) => [p.name, p.geo.lat]),
  );
  is<Collection<number, string>>()(places.mapWithKeys((p) => [p.name, 1]));
  is<Collection<string>>()(places.pluck("name").invoke("padEnd", 3));
  is<Collection<Pick<Place, "name">>>()(places.select(["name"]));
  is<Collection<number>>()(collect([[[1]], [2]]).flatten());
  is<Collection<number[]>>()(collect([[[1]]]).flatten(1));
  is<Collection<[number, string, boolean]>>()(
    collect([1]).crossJoin(["a"], [true]),
  );
  is<Collection<Place>>()(places.when(true, (c) => c.take(1)));
  is<LazyCollection<Collection<Place>>>()(places.lazy().chunk(2));
  is<Promise<number>>()(lazyAsync([1]).map((n) => Promise.resolve(n)).sum());
});

Deno.test("zip() and concat() type each iterable, on a union of kinds too", () => {
  is<Collection<[number, string]>>()(collect([1]).zip(["a"]));
  is<Collection<[number, string, Date]>>()(
    collect([1]).zip(["a"], [new Date()]),
  );
  is<Collection<number | string>>()(collect([1]).concat(["a"]));
  is<Collection<number | string | null>>()(collect([1]).concat(["a"], [null]));
  for (const c of [collect([1]), lazy([1])]) {
    is<[number, string][]>()(c.concat([2]).zip(["a"]).toArray());
  }
});

Deno.test("type predicates narrow", () => {
  is<Collection<string>>()(mixed.filter(isString));
  is<Collection<number>>()(mixed.filter((value) => typeof value === "number"));
  is<Collection<number | null>>()(mixed.reject(isString));
  is<Collection<string | number>>()(mixed.whereNotNull());
  is<string | undefined>()(mixed.first(isString));
  is<[Collection<string>, Collection<number | null>]>()(
    mixed.partition(isString),
  );
  is<LazyCollection<string>>()(mixed.lazy().ensure(isString));
  is<Collection<bigint>>()(places.whereNotNull("owner").map((p) => p.owner.id));
});

Deno.test("a collection of a narrower type is one of a wider type", () => {
  const wider: Collection<{ name: string }> = places;
  assertEquals(wider.pluck("name").toArray(), ["a"]);
});

Deno.test("generic code can use callbacks", () => {
  function firstOfEach<T, G>(rows: Iterable<T>, select: (row: T) => G): T[] {
    return collect(rows).groupBy(select).map((g) => g.firstOrFail()).toArray();
  }
  assertEquals(firstOfEach([1, 2, 3], (n) => n % 2), [1, 2]);
});

Deno.test("types survive a chain of 20 steps", () => {
  const result = lazy([place]).where("geo.lat", ">", 0).whereNotNull("tags")
    .unique("name").sortBy("geo.lon").take(9).flatMap((p) =>
      p.tags.map((tag) => ({ tag, p }))
    )
    .filter((row) => row.tag).groupBy((row) => [row.tag, row.p.name])
    .map((rows) => rows.sum("p.geo.lon")).reject((total) => total < 0).sort()
    .entries().map(([[tag], total]) => ({ tag, total })).keyBy("tag")
    .pluck("total").cast("string").prefix("#").reverse().collect().toObject();
  is<Record<string, string>>()(result);
  assertEquals(result, { x: "#2" });
});

export function mistakes(): void {
  // @ts-expect-error: there is no such path
  places.pluck("geo.lt");
  // @ts-expect-error: nor here
  places.groupBy("nmae");
  // @ts-expect-error: nor here
  places.unique("geo.lat.x");
  // @ts-expect-error: nor among several
  places.sortBy(["name", "geo.lt"]);
  // @ts-expect-error: nor under `by`
  places.sortBy([{ by: "geo.lt", descending: true }]);
  // @ts-expect-error: the path does not lead to a number
  places.sum("name");
  // @ts-expect-error: the value is not of the path's type
  places.where("name", 4);
  // @ts-expect-error: nor are the values
  places.whereIn("geo.lat", ["1"]);
  // @ts-expect-error: a promise would always pass
  places.filter(() => Promise.resolve(false));
  // @ts-expect-error: in a lazy collection too
  places.lazy().some(() => Promise.resolve(false));
  // @ts-expect-error: the argument is of the wrong type
  places.pluck("name").invoke("padEnd", "3");
  // @ts-expect-error: the key is a pair
  places.groupBy((p) => [p.name, 1]).get("a");
  // @ts-expect-error: it is immutable
  places.push(place);
  // @ts-expect-error: a string is not a source
  collect("abc");
  // @ts-expect-error: nor is a promise
  collect(Promise.resolve([1]));
  // @ts-expect-error: the values are of another type
  is<Collection<string>>()(collect([1]));
  // @ts-expect-error: a wider collection is not a narrower one
  mixed satisfies Collection<string>;
  const extended = places.extend({ twice(this: Collection<number>) {} });
  // @ts-expect-error: the added method is for numbers
  extended.twice();
}

Deno.test("a chain keeps generic, empty and unknown value types", () => {
  const firstTwo = <V, K>(c: Collection<V, K>): Collection<V, K> => c.take(2);
  is<Collection<string>>()(firstTwo(collect(["a"])));
  is<Collection<never>>()(collect<never>([]).take(1));
  is<Collection<never, "a">>()(collect(new Map<"a", never>()).take(1));
  is<Collection<unknown>>()(collect<unknown>([1]).take(1));
  is<Collection<Collection<1 | 2>>>()(collect<1 | 2>([1]).chunk(1));
  assertEquals(firstTwo(collect([7, 8, 9])).toArray(), [7, 8]);
});
