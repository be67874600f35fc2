import {
  assert,
  assertEquals,
  assertInstanceOf,
  assertRejects,
  assertStrictEquals,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { types } from "node:util";
import { runInNewContext } from "node:vm";
import PCancelable, { CancelError } from "p-cancelable";
import { turn } from "../../_testing/gc.ts";
import { canSpawn } from "../../_testing/weak/lifetime.ts";
import { memoize } from "../memoize.ts";

/** Runs on every `then`, as the queries of database libraries do. */
class Query implements PromiseLike<number> {
  readonly #run: () => number;
  table = "rows";

  constructor(run: () => number) {
    this.#run = run;
  }

  // deno-lint-ignore require-await
  async execute(): Promise<number> {
    return this.#run();
  }

  then: Promise<number>["then"] = (...handlers) =>
    this.execute().then(...handlers);
  catch: Promise<number>["catch"] = (handler) => this.execute().catch(handler);
  finally: Promise<number>["finally"] = (handler) =>
    this.execute().finally(handler);
}

describe("memoize() of a function that returns something to await", () => {
  it("runs a lazy query once, and only when it is awaited", async () => {
    for (const argument of [1, [1]]) {
      let rows = 0;
      const insert = memoize((_: unknown) =>
        Object.freeze(new Query(() => ++rows))
      );
      insert(argument);
      await turn();
      assertEquals(rows, 0);
      assertEquals(
        await Promise.all([
          insert(argument),
          insert(argument).catch(() => 0),
          insert(argument).finally(() => {}),
        ]),
        [1, 1, 1],
      );
      assertEquals([await insert(argument), rows], [1, 1]);
    }
  });

  it("keeps the other members of a query", async () => {
    const query = new Query(() => 7);
    const result = memoize(() => query)();
    assertInstanceOf(result, Query);
    assertStrictEquals(result.constructor, Query);
    result.table = "users";
    assertEquals([query.table, { ...result }.table], ["users", "users"]);
    assertEquals(await result.execute(), 7);
  });

  it("tries a query again after it rejected, or its then threw", async () => {
    const broken = () => JSON.parse("{");
    for (const first of [new Query(broken), { then: broken }]) {
      const answers: PromiseLike<number>[] = [new Query(() => 2), first];
      const load = memoize(() => answers.pop()!);
      await assertRejects(async () => await load(), SyntaxError);
      assertEquals([await load(), await load()], [2, 2]);
    }
  });

  it("does not start a lazy subclass of Promise", async () => {
    let runs = 0;
    class Lazy extends Promise<number> {
      override then: Promise<number>["then"] = (...handlers) =>
        Promise.resolve(++runs).then(...handlers);
    }
    const load = memoize(() => new Lazy(() => {}));
    load();
    await turn();
    assertEquals([runs, await load(), await load()], [0, 1, 1]);
  });

  it("gives the outcome of a then that returns something else", async () => {
    type Resolve = (value: number) => void;
    const odd = [
      { then: (resolve: Resolve) => void setTimeout(() => resolve(5)) },
      { then: (resolve: Resolve) => turn().then(() => void resolve(5)) },
      {
        then(resolve: Resolve) {
          resolve(5);
          return this;
        },
      },
    ];
    for (const thenable of odd) {
      const load = memoize((): unknown => thenable);
      assertEquals([await load(), await load()], [5, 5]);
    }
  });

  it("keeps cancel() of p-cancelable, and forgets the cancelled call", async () => {
    let cancels = 0;
    const load = memoize(() =>
      new PCancelable((_resolve, _reject, onCancel) =>
        onCancel(() => cancels++)
      )
    );
    const pending = load();
    pending.cancel();
    await assertRejects(() => pending, CancelError);
    assertEquals([cancels, pending.isCanceled, load.size], [1, true, 0]);
  });

  it("keeps the members that were put on a promise", async () => {
    const load = memoize(() => {
      const { promise, reject } = Promise.withResolvers();
      return Object.assign(promise, { cancel: () => reject(new Error("off")) });
    });
    const pending = load();
    pending.cancel();
    await assertRejects(() => pending, Error, "off");
    assertEquals(load.size, 0);
  });

  it("keeps the class of a promise, and of what is chained to it", async () => {
    class Task<T> extends Promise<T> {
      readonly #label = "task";
      label(): string {
        return this.#label;
      }
    }
    const task = memoize(() => new Task<number>((resolve) => resolve(2)))();
    const chained = task.then((n) => n * 2);
    assertInstanceOf(chained, Task);
    assertEquals([task.label(), await task, await chained], ["task", 2, 4]);
  });

  it("treats another realm's promise as a promise", async () => {
    const load = memoize(() => runInNewContext("Promise.reject(7)"));
    assert(types.isPromise(load()));
    assertEquals([await load().catch((n: number) => n), load.size], [7, 0]);
  });

  it("leaves alone a proxy that answers to every name", () => {
    const client = new Proxy({}, { get: () => () => {} });
    assert(memoize(() => client)() === client);
  });

  it("keeps the outer result when a call to itself rejects", async () => {
    let depth = 0;
    const load = memoize((): Promise<string> =>
      depth++ ? Promise.reject(new Error("inner")) : load().catch(() => "outer")
    );
    assertEquals([await load(), await load(), depth], ["outer", "outer", 2]);
  });
});

Deno.test({
  name: "memoize() hides no rejection that its caller ignores",
  ignore: !canSpawn,
  async fn() {
    const { stdout } = await new Deno.Command(Deno.execPath(), {
      args: [
        "eval",
        "--no-config",
        `const { memoize } = await import("${
          import.meta.resolve("../memoize.ts")
        }");
        addEventListener("unhandledrejection", (event) => {
          event.preventDefault();
          console.log(event.reason);
        });
        memoize(() => Promise.reject("bare"))();
        memoize(() => Object.assign(Promise.reject("with members"), { id: 1 }))();`,
      ],
    }).output();
    assertEquals(new TextDecoder().decode(stdout), "bare\nwith members\n");
  },
});
