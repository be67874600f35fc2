import { assertEquals } from "@std/assert";
import { kvTest } from "../../../_testing/kv/store.ts";

function answer(isSound: boolean): string {
  if (!isSound) throw "down";
  return "sound";
}

const WITHOUT_SOURCE = {
  bound: (isSound: boolean) => answer.bind(null, isSound),
  proxied: (isSound: boolean) => new Proxy(() => answer(isSound), {}),
};

for (const [kind, make] of Object.entries(WITHOUT_SOURCE)) {
  kvTest(`a ${kind} compute does not fail with another`, async (map) => {
    const calls = [make(false), make(true)].map((compute) =>
      map.getOrInsertComputed("k", compute).catch(String)
    );
    assertEquals(await Promise.all(calls), ["down", "sound"]);
  });
}

kvTest("the callers of one bound compute share its failure", async (map) => {
  let runs = 0;
  const compute = (() => Promise.reject(++runs)).bind(null);
  const ask = () => map.getOrInsertComputed("k", compute).catch(Number);
  assertEquals(await Promise.all([ask(), ask()]), [1, 1]);
});
