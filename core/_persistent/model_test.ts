import {
  checkMapHistories,
  checkSetHistories,
} from "../../_testing/histories.ts";
import { equals } from "../equals.ts";
import { hash } from "../hash.ts";

Deno.test("PersistentMap follows its model through branching histories", () =>
  checkMapHistories(25));

Deno.test("PersistentSet follows its model through branching histories", () =>
  checkSetHistories(25));

Deno.test("PersistentMap follows its model when many hashes collide", () =>
  checkMapHistories(15, {
    equivalence: { hash: (key) => hash(key) & 127, equals },
  }));
