// Values that were made elsewhere: by a library, in another realm, under fake
// timers, or by another copy of this package.

import {
  assert,
  assertEquals,
  assertNotStrictEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Buffer } from "node:buffer";
import { runInNewContext } from "node:vm";
import { lacks } from "../_testing/permissions.ts";
import { Money } from "../_testing/vo/money.ts";
import { throughJson } from "../_testing/vo/observe.ts";
import { byValueWith } from "../core/by_value_with.ts";
import { equals } from "../core/equals.ts";
import {
  Duration,
  intern,
  Interner,
  Maybe,
  record,
  Regex,
  tuple,
} from "./mod.ts";

describe("another realm's values", () => {
  it("are interned as this realm's are", () => {
    const theirs = runInNewContext("({ at: [1, { b: 2 }] })");
    assertStrictEquals(record(theirs), intern({ at: [1, { b: 2 }] }));
    assertStrictEquals(
      Money.of(runInNewContext("({ cents: 1, currency: 'eur' })")),
      Money.of({ cents: 1, currency: "EUR" }),
    );
  });

  it("are refused if they cannot be frozen", () => {
    const made = ["new Date(5)", "/a/", "new Map()", "new Uint8Array(1)"];
    for (
      const value of [...made.map((x) => runInNewContext(x)), Buffer.of(1)]
    ) {
      assertThrows(() => tuple(value), TypeError, "cannot be frozen");
    }
  });

  it("are no answer to a predicate if they can be awaited", () => {
    for (
      const answer of [runInNewContext("(async () => {})()"), { then() {} }]
    ) {
      assertThrows(
        () => Maybe.some(1).filter(() => answer),
        TypeError,
        "synchronous",
      );
    }
  });
});

Deno.test("Regex.from() goes by class, and not by toStringTag", () => {
  class Tagged extends RegExp {
    get [Symbol.toStringTag]() {
      return "Tagged";
    }
  }
  assertStrictEquals(Regex.from(new Tagged("a", "g")), Regex.from(/a/g));
  const fake = { source: "a", flags: "", [Symbol.toStringTag]: "RegExp" };
  assertThrows(() => Regex.from(fake as never), TypeError, "a RegExp");
});

const ignore = lacks("read", "env", "sys", "run");

Deno.test(
  "dates are interned alike under fake timers",
  { ignore },
  async () => {
    const { default: sinon } = await import("sinon");
    const before = new Date(5);
    const clock = sinon.useFakeTimers({ toFake: ["Date"] });
    const during = new Date(5);
    const pool = new Interner({ equivalence: byValueWith(Date, Number) });
    const check = () => {
      for (const date of [before, during, new Date(5)]) {
        assertThrows(() => tuple(date), TypeError, "getTime()");
        assertStrictEquals(pool.intern([date])[0], before);
      }
    };
    try {
      check();
    } finally {
      clock.restore();
    }
    check();
  },
);

Deno.test("Fastify's query objects are plain data", { ignore }, async () => {
  const { default: fastify } = await import("fastify");
  const queries: object[] = [];
  const app = fastify().get("/", ({ query }) => queries.push(query as object));
  await app.inject("/?page=1&tag=a&tag=b");
  await app.inject("/?tag=a&tag=b&page=1");
  await app.close();

  assertEquals(queries.length, 2);
  for (const query of queries) {
    assertStrictEquals(record(query), record({ page: "1", tag: ["a", "b"] }));
  }
});

Deno.test("another copy's values stay apart", { ignore }, async () => {
  const { bundle } = await import("../_tools/bundle.ts");
  const code = await bundle(
    'export * from "./vo/mod.ts"; export * from "./core/mod.ts"',
  );
  const other = await import(
    `data:text/javascript,${encodeURIComponent(code)}`
  );

  assertNotStrictEquals(other.tuple(1), tuple(1));
  assertStrictEquals(intern(other.tuple(1)), tuple(1));

  const [ours, theirs] = [Duration, other.Duration].map((type) =>
    type.from(1, "days")
  );
  assert(!equals(ours, theirs));
  assert(!equals(Maybe.some(1), other.Maybe.some(1)));
  assertThrows(() => ours.plus(theirs), TypeError, "a Duration");
  assertStrictEquals(Duration.fromJSON(throughJson(theirs)), ours);
  assertStrictEquals(
    Regex.fromJSON(throughJson(other.Regex.from("/a.b/"))),
    Regex.from("/a.b/"),
  );

  const equivalence = other.byValueWith(URLSearchParams, String);
  const pool = new Interner({ equivalence });
  const query = () => pool.intern([new URLSearchParams("q=1")]);
  assertStrictEquals(query(), query());
  assert(Object.isFrozen(query()));
});

Deno.test("a class of the same name is named as another copy's", () => {
  const namesake = (name: string) =>
    new ({ [name]: class {} })[name]!() as never;
  const faults = [
    () => Duration.from(1, "days").plus(namesake("Duration")),
    () => Regex.from(namesake("Regex")),
    () => Maybe.some(1).flatMap(() => namesake("Maybe")),
  ];
  for (const fault of faults) assertThrows(fault, TypeError, "this copy");
});
