import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { fields, gives, refuses } from "../../_testing/collection/kinds.ts";
import { seeded } from "../../_testing/property.ts";
import { byIdentity, equivalenceBy } from "../../core/mod.ts";
import { collect, lazy, lazyAsync, LazyCollection } from "../mod.ts";

const [bo, io, rex] = [
  { name: "Bo", vet: 2 },
  { name: "Io", vet: null },
  { name: "Rex", vet: 1 },
];
const [ely, rye, nowhere] = [
  { id: 1, town: "Ely" },
  { id: 2, town: "Rye" },
  { id: null, town: "?" },
];
const pets = [bo, io, rex];
const vets = [ely, nowhere, rye];

Deno.test("joins pair rows in the order of the left", async () => {
  const by = { on: "vet", to: "id" } as const;
  await gives(pets, (c) => c.innerJoin(vets, by), [[bo, rye], [rex, ely]]);
  await gives(pets, (c) => c.leftJoin(vets, by), [
    [bo, rye],
    [io, undefined],
    [rex, ely],
  ]);
  await gives({ bo }, (c) => c.leftJoin([] as typeof vets, by), [
    [bo, undefined],
  ]);
});

Deno.test("joins agree with two nested loops", async () => {
  const part = fc.constantFrom<unknown>(0, 1, "1", "", null, undefined, NaN);
  const table = fc.array(fc.record({ a: part, b: part, id: fc.nat() }));
  await fc.assert(
    fc.asyncProperty(table, table, async (left, right) => {
      const matches = (l: typeof left[0]) =>
        right.filter((r) =>
          (l.a ?? NaN) === (r.a ?? NaN) && (l.b ?? NaN) === (r.b ?? NaN)
        );
      const inner = left.flatMap((l) => matches(l).map((r) => [l, r]));
      const outer = left.flatMap((l) =>
        (matches(l).length ? matches(l) : [undefined]).map((r) => [l, r])
      );
      await gives(left, (c) => c.innerJoin(right, { on: ["a", "b"] }), inner);
      await gives(left, (c) => c.leftJoin(right, { on: ["a", "b"] }), outer);
      const on = ["a", "b"] as const;
      const rest = right.filter((r) => !inner.some((pair) => pair[1] === r));
      await gives(left, (c) => c.fullJoin(right, { on }), [
        ...outer,
        ...rest.map((r) => [undefined, r]),
      ]);
      const matched = left.filter((l) => matches(l).length);
      const unmatched = left.filter((l) => !matches(l).length);
      await gives(left, (c) => c.semiJoin(right, { on }), matched);
      await gives(left, (c) => c.antiJoin(right, { on }), unmatched);
      await gives(
        left,
        (c) => c.innerJoin(right, { on: ({ a, b }) => ({ a, b }) }),
        inner,
      );
    }),
    seeded(),
  );
});

Deno.test("a join's functions get each side's own keys", async () => {
  const towns = new Map([[1, "Ely"], [2, "Rye"]]);
  await gives(
    pets,
    (c) => c.innerJoin(towns, { on: "vet", to: (_, id) => id }),
    [[bo, "Rye"], [rex, "Ely"]],
  );
  const joined = lazyAsync(pets)
    .innerJoin(lazyAsync(towns), { on: "vet", to: (_, id) => id });
  assertEquals(await joined.toArray(), [[bo, "Rye"], [rex, "Ely"]]);
});

Deno.test("a join takes an equivalence, which never sees a gap", async () => {
  const equivalence = equivalenceBy((text: string) => text.toLowerCase());
  await gives(
    ["Ely", null],
    (c) => c.leftJoin([null, "ELY"], { on: (text) => text, equivalence }),
    [["Ely", "ELY"], [null, undefined]],
  );
  await gives(
    [io],
    (c) =>
      c.innerJoin([{ ...io }, io], { on: (x) => x, equivalence: byIdentity }),
    [[io, io]],
  );
});

Deno.test("a lazy join streams the left, and reads the right once a pass", () => {
  let reads = 0;
  const right = lazy(() => (reads++, [0, 0]));
  const joined = LazyCollection.range(1, Infinity)
    .innerJoin(right, { on: (n) => n % 2 });
  assertEquals(reads, 0);
  assertEquals(joined.take(3).toArray(), [[2, 0], [2, 0], [4, 0]]);
  assertEquals(reads, 1);
});

Deno.test("an async join takes a stream and async functions", async () => {
  const joined = lazyAsync(pets).innerJoin(ReadableStream.from(vets), {
    on: (pet) => Promise.resolve(pet.vet),
    to: (vet) => Promise.resolve(vet.id),
  });
  assertEquals(await joined.toArray(), [[bo, rye], [rex, ely]]);
  await assertRejects(() => joined.toArray(), TypeError, "a second time");
});

Deno.test("an async join cancels the right side when it is aborted or fails", async () => {
  const cancelled: string[] = [];
  const controller = new AbortController();
  const stalled = new ReadableStream<typeof bo>({
    pull: () => controller.abort(new Error("stop")),
    cancel: () => void cancelled.push("stalled"),
  }, { highWaterMark: 0 });
  const left = lazyAsync(pets, { signal: controller.signal });
  await assertRejects(
    () => left.innerJoin(stalled, { on: "vet" }).toArray(),
    Error,
    "stop",
  );
  const endless = new ReadableStream<number>({
    pull: (stream) => stream.enqueue(1),
    cancel: () => void cancelled.push("endless"),
  });
  const to = () => Promise.reject(new Error("no key"));
  await assertRejects(
    () => lazyAsync(pets).innerJoin(endless, { on: "vet", to }).toArray(),
    Error,
    "no key",
  );
  assertEquals(cancelled, ["stalled", "endless"]);
});

Deno.test("a join refuses options that cannot be right", async () => {
  const refusesOptions = (options: unknown, message: string) =>
    refuses(pets, (c) => c.innerJoin(vets, options as never), Error, message);
  await refusesOptions(undefined, "the option on");
  await refusesOptions({ on: "vet", too: "id" }, '"too"');
  await refusesOptions({ on: 1 }, "a path, an array of paths or a function");
  await refusesOptions({ on: [] }, "at least one path");
  await refusesOptions({ on: ["vet", "name"], to: ["id"] }, "as many paths");
  await assertRejects(
    async () =>
      collect(pets).innerJoin(await lazyAsync(vets) as never, { on: () => 1 }),
    TypeError,
    "lazyAsync()",
  );
});

Deno.test("NaN and an invalid date match nothing, alone or as a part", async () => {
  for (const bad of [Number("n/a"), new Date("n/a")]) {
    for (const key of [bad, [1, bad], { part: bad }]) {
      const rows = [{ key }];
      const on = "key";
      await gives(rows, (c) => c.innerJoin(rows, { on }), []);
      await gives(rows, (c) => c.antiJoin(rows, { on }), rows);
      await gives(rows, (c) => c.fullJoin(rows, { on }), [
        [{ key }, undefined],
        [undefined, { key }],
      ]);
    }
  }
});

Deno.test("semiJoin() and antiJoin() keep keys, and differ from whereIn() in gaps", async () => {
  const by = { on: "vet", to: "id" } as const;
  const twice = [...vets, ...vets];
  const ids = vets.map((vet) => vet.id);
  await gives({ bo, io }, (c) => c.semiJoin(twice, by), fields({ bo }));
  await gives({ bo, io }, (c) => c.antiJoin(twice, by), fields({ io }));
  await gives({ bo, io }, (c) => c.whereIn("vet", ids), fields({ bo, io }));
});

Deno.test("fullJoin() gives the right rows after an empty or a shortened left", async () => {
  const by = { on: "vet", to: "id" } as const;
  const alone = vets.map((vet) => [undefined, vet]);
  await gives(pets, (c) => c.take(0).fullJoin(vets, by), alone);
  await gives(pets, (c) => c.take(1).fullJoin(vets, by), [
    [bo, rye],
    ...alone.slice(0, 2),
  ]);
  await gives(pets, (c) => c.fullJoin(vets, by).take(1), [[bo, rye]]);
  const none = lazyAsync<typeof bo>([]);
  const joined = none.fullJoin(ReadableStream.from(vets), by);
  assertEquals<unknown>(await joined.toArray(), alone);
});

Deno.test("fullJoin() of an empty left cancels a stalled right side on abort", async () => {
  let cancels = 0;
  const controller = new AbortController();
  const stalled = new ReadableStream<typeof bo>({
    pull: () => controller.abort(new Error("stop")),
    cancel: () => void cancels++,
  }, { highWaterMark: 0 });
  const joined = lazyAsync<typeof bo>([], controller)
    .fullJoin(stalled, { on: "vet" });
  await assertRejects(() => joined.toArray(), Error, "stop");
  assertEquals(cancels, 1);
});

Deno.test("a join refuses a key that is too long, and does not take it for a gap", () => {
  const key = [[Array(10_000_001)]];
  assertThrows(
    () => collect([1]).innerJoin([1], { on: () => key }),
    RangeError,
    "10 million",
  );
});
