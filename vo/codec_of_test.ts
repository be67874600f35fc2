import {
  assertEquals,
  assertRejects,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { assertType, type IsExact } from "@std/testing/types";
import * as fc from "fast-check";
import {
  backups,
  loadRelease,
  Loan,
  Room,
  Session,
} from "../_testing/kv/release_0_4.ts";
import { kvTest } from "../_testing/kv/store.ts";
import { seeded } from "../_testing/property.ts";
import { compare } from "../core/compare.ts";
import { isBigInt, isInteger, isNumber, isString } from "../core/predicates.ts";
import { KvMap } from "../kv/kv_map.ts";
import { Duration } from "./duration.ts";
import { codecOf, ScalarValue } from "./value_object.ts";

class Tenant extends ScalarValue(isString, { brand: "Tenant" }) {}
class Serial extends ScalarValue(isBigInt, { brand: "Serial" }) {}
class Rank extends ScalarValue(isNumber, { brand: "Rank" }) {}
class Day extends ScalarValue(Date, { brand: "Day" }) {}

const all = Array.fromAsync;
const [a, ab] = [Tenant.of("a"), Tenant.of("ab")];

kvTest("codecOf stores keys and values in their JSON form", async (raw, kv) => {
  const map = new KvMap(kv, {
    prefix: "m",
    keyCodec: codecOf(Tenant, Serial),
    codec: codecOf(Room),
  });
  assertType<IsExact<typeof map, KvMap<[Tenant, Serial], Room>>>(true);
  const declared: KvMap<readonly [Tenant, Serial], Room> = new KvMap(kv, {
    prefix: "m",
    keyCodec: codecOf(Tenant, Serial),
  });
  assertEquals(await declared.has([a, Serial.of(9n)] as const), false);
  const room = Room.of({ name: "blue" });
  await map.set([a, Serial.of(9n)], room);
  assertEquals(await all(raw), [[["a", "9"], { name: "blue" }]]);
  const [[[tenant], value]] = await all(map) as [[[Tenant, Serial], Room]];
  assertStrictEquals(tenant, a);
  assertStrictEquals(value, room);
});

kvTest("codecOf refuses what would not come back", async (raw, kv) => {
  class Suite extends Room {}
  const map = new KvMap<unknown, unknown>(kv, {
    prefix: "m",
    keyCodec: codecOf(Tenant, Rank),
    codec: codecOf(Room),
  });
  const [rank, room] = [Rank.of(1), Room.of({ name: "a" })];
  const keys = [a, [a], [a, 1], [rank, a], [a, rank, rank], new Array(2)];
  for (const key of keys) {
    await assertRejects(() => map.set(key, room), TypeError);
  }
  for (const value of [{ name: "a" }, Suite.of({ name: "a" }), undefined]) {
    await assertRejects(
      () => map.set([a, rank], value),
      TypeError,
      "Room itself",
    );
  }
  assertEquals(await raw.count(), 0);
  await raw.set(["a", 1, 2], { name: "a" });
  await assertRejects(() => all(map), TypeError, '["a", 1, 2]');
  for (const types of [[], [Array], [Tenant, "Rank"]]) {
    assertThrows(() => codecOf(...types as [never]), TypeError, "a class");
  }
});

kvTest("startsWith selects by whole parts of any class", async (_, kv) => {
  const keyCodec = codecOf(Room, Serial, Tenant, Rank);
  const map = new KvMap(kv, { prefix: "m", keyCodec });
  const start = [Room.of({ name: "a" }), Serial.of(9n)] as const;
  await map.setAll([
    [[...start, a, Rank.of(9)], 1],
    [[...start, a, Rank.of(10)], 2],
    [[...start, ab, Rank.of(9)], 3],
  ]);
  const startsWith = [...start, a] as const;
  assertEquals(await all(map.values({ startsWith })), [1, 2]);
  const gt = [...startsWith, Rank.of(9)] as const;
  assertEquals(await all(map.values({ startsWith, gt })), [2]);
  await map.clear({ startsWith });
  assertEquals(await all(map.values()), [3]);
});

kvTest("a range of scalars selects what compare says", (raw, kv) => {
  class Version extends ScalarValue([isInteger]) {}
  class Owner extends ScalarValue(Tenant) {}
  class Due extends ScalarValue(Temporal.PlainDate) {}
  const epoch = Temporal.PlainDate.from("1970-01-01");
  const makers = fc.constantFrom<((n: number) => object)[]>(
    (n) => Rank.of(n / 2),
    (n) => Owner.of(Tenant.of(`${n}`)),
    (n) => Day.of(new Date(n * 250)),
    (n) => Due.of(epoch.add({ days: n })),
    (n) => Version.of([1, n]),
  );
  const number = fc.integer({ min: -12, max: 12 });
  return fc.assert(
    fc.asyncProperty(
      makers,
      fc.uniqueArray(number),
      number,
      number,
      async (make, numbers, from, to) => {
        await raw.clear();
        const keyCodec = codecOf(make(0).constructor as typeof Rank);
        const map = new KvMap<object, number>(kv, { prefix: "m", keyCodec });
        await map.setAll(numbers.map((n) => [make(n), n]));
        const range = { gte: make(from), lt: make(to) };
        const expected = numbers.map(make).sort(compare).filter((key) =>
          compare(key, range.gte) >= 0 && compare(key, range.lt) < 0
        );
        assertEquals(await all(map.keys(range)), expected);
      },
    ),
    seeded(100),
  );
});

kvTest("a bound whose JSON sorts otherwise is refused", (_, kv) => {
  class Term extends ScalarValue(Duration) {}
  class Moment extends ScalarValue(Temporal.Instant) {}
  class Descending extends ScalarValue(isNumber) {
    static override compare(x: Descending, y: Descending): number {
      return y.value - x.value;
    }
  }
  class Negated extends ScalarValue(isNumber) {
    override toJSON(): number {
      return -this.value;
    }
  }
  const bounds = [
    Serial.of(9n),
    Room.of({ name: "a" }),
    Term.of(Duration.from(1, "hours")),
    Moment.of(Temporal.Instant.fromEpochMilliseconds(0)),
    Day.of(new Date("+010000-01-01")),
    Descending.of(1),
    Negated.of(1),
  ];
  for (const bound of bounds) {
    const type = bound.constructor as typeof Rank;
    const cases = [[codecOf(type), bound], [codecOf(Tenant, type), [
      a,
      bound,
    ]]] as const;
    for (const [keyCodec, lt] of cases) {
      const map = new KvMap<unknown, unknown>(kv, { prefix: "m", keyCodec });
      assertThrows(() => map.keys({ lt }), TypeError, "does not sort");
    }
  }
});

kvTest("a scalar's time is not misplaced by its text", async (raw, kv) => {
  const days = new KvMap(kv, { prefix: "m", keyCodec: codecOf(Tenant, Day) });
  const dayOf = (text: string) => Day.of(new Date(text));
  await days.set([a, dayOf("2020-01-01")], "past");
  await days.set([a, dayOf("+010000-01-01")], "far off");
  await days.clear({ lt: [a, dayOf("2026-01-01")] });
  assertEquals(await all(days.values()), ["far off"]);

  await raw.clear();
  class Moment extends ScalarValue(Temporal.Instant) {}
  const log = new KvMap(kv, { prefix: "m", keyCodec: codecOf(Moment) });
  await log.set(Moment.of(Temporal.Instant.fromEpochMilliseconds(0)), 1);
  await assertRejects(
    () => all(log.keys({ reverse: true })),
    TypeError,
    "a Date",
  );
});

kvTest("codecOf reads the values that version 0.4.0 stored", async (_, kv) => {
  await loadRelease(kv);
  const loans = new KvMap(kv, { prefix: "loans", codec: codecOf(Loan) });
  const loan = Loan.of({
    serial: 2n ** 70n,
    since: new Date(5),
    term: Duration.from(90, "minutes"),
    rooms: [Room.of({ name: "a" })],
    marks: [1, undefined],
    owner: null,
  });
  assertStrictEquals(await loans.get(1), loan);
});

const KEY_CODECS = {
  "codecOf": codecOf(Session),
  "toJSON": {
    encode: (session: Session) => session.toJSON(),
    decode: (data: unknown) => Session.fromJSON(data),
  },
};

for (const [name, keyCodec] of Object.entries(KEY_CODECS)) {
  kvTest(
    `a copy finds 0.4.0's keys with absent fields, by ${name}`,
    async (_, kv) => {
      await loadRelease(kv);
      const mapAt = (prefix: string) => new KvMap(kv, { prefix, keyCodec });
      const map = mapAt("sessions");
      const keys = backups.sessions.map(({ key }) => Session.fromJSON(key));
      assertEquals(await map.getMany(keys), [
        undefined,
        undefined,
        "none absent",
      ]);

      const file = JSON.stringify(await all(map.backup()));
      for (const [i, backup] of [map.backup(), JSON.parse(file)].entries()) {
        const copy = mapAt(`copy ${i}`);
        await copy.restore(backup);
        assertEquals(await copy.getMany(keys), [
          "wing absent",
          "seat absent",
          "none absent",
        ]);
        assertEquals(await copy.expiresAt(keys[1]!), Date.UTC(3000, 0));
      }

      await map.set(keys[0]!, "booked twice");
      const merge = () => mapAt("merged").restore(map.backup());
      await assertRejects(merge, TypeError, "Leave one of them out");
    },
  );
}
