import { assert, assertEquals, assertThrows } from "@std/assert";
import { gives, refuses } from "../../_testing/collection/kinds.ts";
import { equals } from "../../core/mod.ts";
import { collect, type Collection, lazyAsync } from "../mod.ts";

Deno.test("isList() tells lists from keyed collections", async () => {
  await gives([1], (c) => [c.isList(), c.keyed().isList()], [true, false]);
  await gives({ a: 1 }, (c) => [c.isList(), c.values().isList()], [
    false,
    true,
  ]);
});

Deno.test("pipe() gives its callback's result, and tap() the collection", async () => {
  await gives([1, 2], (c) => c.pipe((all) => all.sum()), 3);
  await gives([1, 2], (c) => {
    let seen;
    return c.tap((all) => seen = all) === seen;
  }, true);
  await refuses([1], (c) => c.pipe(1 as never), TypeError, "a function");
});

Deno.test("when() and unless() pick a branch", async () => {
  await gives([1, 2], (c) => c.when(true, (all) => all.take(1)), [1]);
  await gives([1, 2], (c) => c.when(0, (all) => all.take(1)), [1, 2]);
  await gives([1, 2], (c) => c.when(() => "", () => "yes", () => "no"), "no");
  await gives([1, 2], (c) => c.unless(null, (all) => all.skip(1)), [2]);
  await gives([1, 2], (c) => c.when(true, () => {}), [1, 2]);
  await refuses(
    [1],
    (c) => c.when(Promise.resolve(false) as never, () => 1),
    TypeError,
    "found a promise",
  );
});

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

Deno.test("extend() refuses a taken name and anything but methods", () => {
  const c = collect([1]);
  assertThrows(() => c.extend({ map() {} }), TypeError, '"map": the name is');
  assertThrows(() => c.extend({ ["__proto__"]() {} }), TypeError, "is taken");
  assertThrows(() => c.extend({ a: 1 } as never), TypeError, "a function");
  assertThrows(() => c.extend([] as never), TypeError, "a plain object");
});
