import { assert, assertEquals, assertThrows } from "@std/assert";
import { assertType, type IsExact } from "@std/testing/types";
import { gives } from "../_testing/collection/kinds.ts";
import {
  classes,
  publicNames,
  shadowed,
} from "../_testing/collection/shadows.ts";
import { equals } from "../core/mod.ts";
import { collect, type Collection, lazy, lazyAsync } from "./mod.ts";

const money = {
  cents(this: Collection<number>) {
    return this.map((amount) => amount * 100);
  },
};

Deno.test("extend() adds methods that derived collections keep", async () => {
  await gives([1, 2], (c) => c.extend(money).skip(1).cents(), [200]);
  await gives(
    [1, 2],
    (c) => c.extend(money).chunk(1).map((chunk) => chunk.cents()),
    [[100], [200]],
  );
  const twice = collect([3]).extend(money).extend({
    total() {
      return this.cents().sum();
    },
  });
  assertEquals(twice.total(), 300);
  assert("total" in twice.toMutable().lazy().collect().lazy());
  assert("cents" in await lazyAsync([1]).extend(money).collect());
});

Deno.test("extend() touches no other collection", () => {
  const original = collect([1]);
  assert(equals(original.extend(money), original));
  assert(!("cents" in original) && !("cents" in collect([1])));
});

Deno.test("extend() refuses an internal name and anything but methods", () => {
  const c = collect([1]);
  for (const name of ["_items", "constructor", "__proto__"]) {
    assertThrows(() => c.extend({ [name]() {} }), TypeError, "is taken");
  }
  assertEquals(c.extend({ _mine: () => 1 })._mine(), 1);
  assertThrows(() => c.extend({ a: 1 } as never), TypeError, "a function");
  assertThrows(() => c.extend([] as never), TypeError, "a plain object");
});

Deno.test("an added method shadows a built-in one, in the types too", async () => {
  const methods = { first: () => "mine" as const };
  const c = collect([1, 2]).extend(methods);
  const answers = [
    c.first(),
    c.filter((n) => n > 1).sort().first(),
    c.chunk(1).toArray()[0]!.first(),
    c.toMutable().push(3).lazy().remember().collect().first(),
    (await lazyAsync([1]).extend(methods).map((n) => n).collect()).first(),
  ];
  assertType<IsExact<typeof answers, "mine"[]>>(true);
  assertEquals(answers, Array(5).fill("mine"));
  const latest: 7 = c.extend({ first: () => 7 as const }).take(1).first();
  assertEquals(latest, 7);
  const ordinary: Collection<number> = c;
  assertEquals(ordinary.firstOrFail(), 1);
});

// Besides, `gives` and `refuses` run every case with the methods shadowed.
Deno.test("no class uses a public member of its own instance", () => {
  const use = new RegExp(`\\bthis\\s*\\.(${publicNames.join("|")})\\b`, "g");
  assert("this.size".match(use));
  const code = classes.join().replace(/\/\*\*[^]*?\*\//g, "");
  assertEquals(code.match(use), null);
});

Deno.test("the methods of one kind ignore shadows too", async () => {
  const list = shadowed(collect([2]).toMutable());
  list.prepend(1).insertAfter(2, 4).insertBefore(4, 3).push(5);
  assertEquals([list.pull(0), list.pop(), list.shift()], [1, 5, 2]);
  assertEquals(list.dump(() => {}).toArray(), [3, 4]);
  const sized = collect([1]).toMutable().extend({ size: () => 9 });
  assertEquals([sized.size(), sized.count(), sized.pop()], [9, 1, 1]);
  assertEquals(collect({ list }).getPath("list.1"), 4);
  const pairs = shadowed(lazyAsync({ a: 1 })).dump(() => {})
    .map((n) => n + 1, { concurrency: 2 }).takeUntilTimeout(60_000);
  assertEquals(await pairs.toObject(), { a: 2 });
  const unread = lazy([1]).extend({ isLoaded: () => true });
  assertEquals(Deno.inspect(unread), "LazyCollection { <not read> }");
});
