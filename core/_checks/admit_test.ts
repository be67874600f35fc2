import {
  assert,
  assertEquals,
  assertInstanceOf,
  assertLess,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { type } from "arktype";
import * as v from "valibot";
import { z } from "zod";
import {
  type Guard,
  GuardError,
  isString,
  TypedList,
  TypedMap,
  TypedSet,
} from "../../mod.ts";

/** What each typed collection throws when it is given `value`. */
function refusals(guard: unknown, value: unknown): TypeError[] {
  const any = guard as Guard<unknown>;
  return [
    () => new TypedSet(any).add(value),
    () => new TypedList(any, [value]),
    () => new TypedMap({ key: isString, value: any }).set("k", value),
    () => new TypedMap({ key: any, value: isString }).set(value, "v"),
  ].map((write) => assertThrows(write, TypeError));
}

describe("a guard's refusal", () => {
  const password = "correct horse";

  it("is a GuardError with one issue, for a predicate", () => {
    for (const error of refusals(isString, 7)) {
      assertInstanceOf(error, GuardError);
      assertEquals(error.issues, [{ message: "expected a string", path: [] }]);
      assertEquals(error.name, "GuardError");
      assert(!("cause" in error));
    }
  });

  it("has a schema's issues as plain data, whatever the library", () => {
    const schemas = [
      z.object({ a: z.array(z.string()), b: z.string() }),
      v.object({ a: v.array(v.string()), b: v.string() }),
      type({ a: "string[]", b: "string" }),
    ];
    for (const schema of schemas) {
      for (const error of refusals(schema, { a: ["", 1], b: 2, password })) {
        assertInstanceOf(error, GuardError);
        assertEquals(error.issues.map(({ path }) => path), [["a", 1], ["b"]]);
        assert(!JSON.stringify(error.issues).includes(password));
      }
    }
  });

  it("is a plain TypeError for a mistake in the program", () => {
    const mistakes = [
      () => Promise.resolve(true),
      z.string().refine(() => Promise.resolve(true)),
      v.pipeAsync(v.string()),
      Date,
      "string",
      (value: unknown) => z.number().safeParse(value),
      () => Date,
      () => 1,
    ];
    for (const guard of mistakes) {
      for (const error of refusals(guard, "")) {
        assertEquals(error.constructor, TypeError);
      }
    }
  });

  it("names the failing path, and quotes no field", () => {
    const schemas = [
      z.object({ password: z.email() }),
      z.object({ password: z.enum(["a"]) }),
      v.object({ password: v.number() }),
      v.object({ password: v.pipe(v.string(), v.email()) }),
      v.object({ password: v.pipe(v.string(), v.regex(/\d/)) }),
      v.object({ password: v.pipe(v.string(), v.check(() => false)) }),
      type({ password: "'a' | 'b'" }),
      type({ password: "string.email & /^x/" }),
      type({ password: "/^x/" }).or({ token: "string" }),
      type({ password: "string" }).narrow(() => false),
      isString,
    ];
    for (const schema of schemas) {
      for (const { message } of refusals(schema, { password })) {
        assertStringIncludes(message, "password");
        assert(!message.includes(password), message);
      }
    }
  });

  it("quotes no field of an instance, or of a nested object", () => {
    const login = new class Login {
      password = password;
    }();
    for (const value of [login, [{ password }], { user: { password } }]) {
      for (const { message } of refusals(isString, value)) {
        assert(!message.includes(password), message);
      }
    }
  });

  it("lists five of 5,000 issues, and has them all as its cause", () => {
    const lists = [z.array(z.string()), v.array(v.string()), type("string[]")];
    for (const schema of lists) {
      for (const { message, cause } of refusals(schema, Array(5000).fill(0))) {
        assertLess(message.length, 500);
        assertStringIncludes(message, "; 4: ");
        assertStringIncludes(message, "and 4995 more");
        assertEquals((cause as unknown[]).length, 5000);
      }
    }
  });

  it("is short, whatever the value, the path and the schema's message", () => {
    const long = "x".repeat(10_000);
    const nine = (part: unknown) => Array(9).fill(part);
    const errors = [
      ...refusals(isString, nine(nine(nine(long)))),
      ...refusals(z.record(z.string(), z.number(long)), { [long]: "" }),
    ];
    for (const { message } of errors) assertLess(message.length, 500);
  });

  it("does not run a lazy query that the guard returns", () => {
    let runs = 0;
    const errors = refusals(() => ({ then: () => runs++ }), 1);
    for (const { message } of errors) assertStringIncludes(message, "promise");
    assertEquals(runs, 0);
  });
});

describe("a schema that changes its own output", () => {
  const times100 = (n: number) => n * 100;

  it("is refused at the first write, as a mistake in the program", () => {
    const inPlace = z.object({ name: z.string().trim(), price: z.any() })
      .transform((row) => {
        row.price.cents *= 100;
        return row;
      });
    const cases: [unknown, unknown, string][] = [
      [z.number().transform(times100), 2, "output,"],
      [v.pipe(v.number(), v.transform(times100)), 2, "output,"],
      [type("number").pipe(times100), 2, "output,"],
      [z.bigint().transform((n) => n * 100n), 2n, "output,"],
      [z.string().transform(encodeURIComponent), "a b", "output,"],
      [z.array(z.string()).transform((all) => [...all, "x"]), [], "at 1,"],
      [
        z.object({ a: z.array(z.number().transform(times100)) }),
        { a: [0, 2] },
        "at a.1,",
      ],
      [
        z.object({ a: z.string().optional() }).transform(({ a }) => ({ b: a })),
        { a: "lost" },
        "at b,",
      ],
      [
        z.any().transform(({ n, unit }) => ({
          n: unit ? n : n * 100,
          note: undefined,
        })),
        { n: 2, unit: "cents" },
        "at n,",
      ],
      [
        z.object({ n: z.number(), unit: z.string().optional() })
          .transform(({ n, unit }) => ({ n: unit ? n : n * 100 })),
        { n: 200, unit: "cents" },
        "at n,",
      ],
      [inPlace, { name: " a", price: { cents: 2 } }, "at price.cents,"],
    ];
    for (const [schema, value, text] of cases) {
      const write = () => new TypedList(schema as Guard<unknown>, [value]);
      const error = assertThrows(write, TypeError, "changes its own output");
      assertEquals(error.constructor, TypeError);
      assertStringIncludes(error.message, text);
    }
  });

  it("does not include one that settles, refuses its output or makes dates", () => {
    const cycle: Record<string, unknown> = { n: 1 };
    cycle.left = cycle.right = cycle;
    let clock = 0;
    const name = z.string().trim();
    const cases: [unknown, unknown][] = [
      [name, " a"],
      [z.string().transform(Number), "2"],
      [z.any().transform((text) => text.trim().length), "ab"],
      [v.pipe(v.any(), v.transform((text) => text.trim().length)), "ab"],
      [z.object({ id: z.number().default(() => clock++) }), {}],
      [z.object({}).transform(() => ({ at: new Date(clock++) })), {}],
      [z.object({ name, rest: z.any() }), { name: " a", rest: cycle }],
      [
        z.looseObject({ slug: z.string().optional() })
          .transform((row) => ({ ...row, slug: "s" })),
        { other: 1 },
      ],
    ];
    for (const [schema, value] of cases) {
      assertEquals(new TypedList(schema as Guard<unknown>, [value]).size, 1);
    }
  });

  it("is not looked for when the output is the input, or a copy of it", () => {
    let runs = 0;
    const counted = z.string().trim().refine(() => ++runs);
    new TypedList(counted, ["a"]);
    new TypedList(z.object({ names: z.array(counted) }), [{ names: ["a"] }]);
    assertEquals(runs, 2);
    new TypedList(counted, [" a"]);
    assertEquals(runs, 4);
  });
});
