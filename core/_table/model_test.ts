// The table against a native `Map` whose keys are the spellings of ours.

import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { freshKey } from "../../_testing/contracts/keys.ts";
import { seeded } from "../../_testing/property.ts";
import { flatBlueprints, relatedBlueprints } from "../../_testing/values.ts";
import { HashMap } from "../../map/hash_map.ts";
import { equals } from "../equals.ts";

interface Source {
  spelling: string;
  build(backwards: boolean): unknown;
}

/** A step, the key that it uses, and whether that key is built backwards. */
type Step = [step: number, which: number, backwards: boolean];

type Wrap = (value: unknown) => unknown;

function check(sources: Source[], steps: Step[], copyKeys: boolean): void {
  let map = new HashMap<unknown, number>(null, { copyKeys });
  let model = new Map<string, number>();
  let [ours, theirs] = [map.entries(), model.entries()];
  const bySpelling = new Map(sources.map((each) => [each.spelling, each]));
  function advance(): boolean {
    const [{ value: found }, { value: wanted }] = [ours.next(), theirs.next()];
    assertEquals(found?.[1], wanted?.[1]);
    if (!wanted) return false;
    assert(equals(found![0], bySpelling.get(wanted[0])!.build(false)));
    return true;
  }
  for (const [value, [step, which, backwards]] of steps.entries()) {
    const { spelling, build } = sources[which % sources.length]!;
    const key = build(backwards);
    assertEquals(map.get(key), model.get(spelling));
    if (step < 40) {
      if (step % 2) map.set(key, value);
      else map.update(key, () => value);
      model.set(spelling, value);
    } else if (step < 88) {
      assertEquals(map.delete(key), model.delete(spelling));
    } else if (step === 99 && which % 8 === 0) {
      map.clear();
      model.clear();
    } else if (step === 98 || !advance()) {
      if (step === 98) [map, model] = [map.clone(), new Map(model)];
      [ours, theirs] = [map.entries(), model.entries()];
    }
    assertEquals(map.size, model.size);
  }
  while (advance());
  assertEquals([...map.values()], [...model.values()]);
}

const stepsUpTo = (maxLength: number) =>
  fc.array(fc.noBias(fc.tuple(fc.nat(99), fc.nat(9999), fc.boolean())), {
    maxLength,
    size: "max",
  });

Deno.test("a table follows a Map on keys that nearly match", async () => {
  const sources = fc.oneof(flatBlueprints, relatedBlueprints);
  await fc.assert(
    fc.property(sources, stepsUpTo(120), fc.boolean(), check),
    seeded(150),
  );
});

Deno.test("a table follows a Map as it grows and compacts, with keys of many shapes", async () => {
  const shapes = [
    freshKey,
    (n: number) => [n >> 3, `${n & 7}`],
    (n: number) => Array(n % 7 + 1).fill(n),
    (n: number) => ({ [`name ${n % 50}`]: n, list: [n, { n }] }),
    (n: number) => [new Date(n), "a long text ".repeat(n % 9)],
  ];
  const sources = fc.tuple(
    fc.subarray([...shapes.keys()], { minLength: 1 }),
    fc.integer({ min: 1, max: 150 }),
  ).map(([chosen, count]) =>
    chosen.flatMap((shape) =>
      Array.from({ length: count }, (_, n) => ({
        spelling: `${shape} ${n}`,
        build: () => shapes[shape]!(n),
      }))
    )
  );
  await fc.assert(
    fc.property(sources, stepsUpTo(2000), fc.boolean(), check),
    seeded(25),
  );
});

Deno.test("a table agrees with equals() on objects that look like literals", () => {
  const symbol = Symbol();
  const lookalikes = () => [
    ...[Math, JSON, Object.prototype, Date.prototype],
    ...[{}, Object.create(null), Object.create({})],
    ...[{ constructor: Object }, { [symbol]: 1 }, { [symbol]: 2 }],
    Object.defineProperty({}, symbol, { value: 1 }),
    Object.assign(Object.create(null), { [symbol]: 1 }),
  ];
  for (const wrap of [(x) => x, (x) => [x], (x) => ({ x })] as Wrap[]) {
    for (const a of lookalikes()) {
      const map = new HashMap([[wrap(a), 0]]);
      assert(equals([...map.keys()], [wrap(a)]));
      for (const b of lookalikes()) {
        assertEquals(map.has(wrap(b)), equals(a, b));
      }
    }
  }
});
