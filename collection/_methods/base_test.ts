import { gives, refuses } from "../../_testing/collection/kinds.ts";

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
