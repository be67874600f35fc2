import { assertEquals, assertNotEquals, assertThrows } from "@std/assert";
import { LoadableCollection } from "./mod.ts";

Deno.test("any first use loads, once", () => {
  const uses: ((c: LoadableCollection<number>) => unknown)[] = [
    (c) => c.size,
    (c) => [...c],
    (c) => c.map(String),
    (c) => c.push(3),
    (c) => c.sort(),
    (c) => c.clear(),
    (c) => JSON.stringify(c),
  ];
  for (const use of uses) {
    let loads = 0;
    const c = new LoadableCollection(() => [++loads]);
    assertEquals([loads, c.isLoaded()], [0, false]);
    use(c), use(c);
    assertEquals([loads, c.isLoaded()], [1, true]);
  }
});

Deno.test("unload() drops the items and their changes", () => {
  let loads = 0;
  const c = new LoadableCollection(() => new Map([["load", ++loads]]));
  c.set("extra", 0).unload().unload();
  assertEquals(loads, 1);
  assertEquals(c.toObject(), { load: 2 });
});

Deno.test("a failed load leaves nothing behind, and is tried again", () => {
  let isDown = true;
  const c = new LoadableCollection<number>(function* () {
    yield 1;
    if (isDown) throw new Error("down");
    yield 2;
  });
  assertThrows(() => c.push(9), Error, "down");
  assertEquals(c.isLoaded(), false);
  isDown = false;
  assertEquals(c.toArray(), [1, 2]);
});

Deno.test("a loader must be synchronous, and leave the collection alone", () => {
  const later = new LoadableCollection(() => Promise.resolve([]) as never);
  assertThrows(() => later.size, TypeError, "found a promise");
  const c: LoadableCollection<number> = new LoadableCollection(() => [c.size]);
  assertThrows(() => c.size, TypeError, "while it is loading");
  assertThrows(
    () => new LoadableCollection([] as never),
    TypeError,
    "a function",
  );
});

Deno.test("printing does not load", () => {
  const c = new LoadableCollection(() => [1]);
  assertEquals(Deno.inspect(c), "LoadableCollection { <not read> }");
  assertEquals(Deno.inspect(c.sort()), "LoadableCollection(1) [ 1 ]");
});

Deno.test("assertions compare the loaded items", () => {
  const holding = (n: number) => new LoadableCollection(() => [n]);
  assertEquals(holding(1), holding(1));
  assertEquals(holding(1).sort(), holding(1));
  assertNotEquals(holding(1), holding(2));
});
