import { assertEquals } from "@std/assert";
import { kvTest } from "../../_testing/kv/store.ts";

const WITHOUT_SOURCE = {
  bound: (compute: () => unknown) => compute.bind(null),
  proxied: (compute: () => unknown) => new Proxy(compute, {}),
};

for (const [kind, hide] of Object.entries(WITHOUT_SOURCE)) {
  kvTest(`a ${kind} compute does not fail with another`, async (map) => {
    const ask = (compute: () => unknown) =>
      map.getOrInsertComputed("k", hide(compute)).catch(String);
    let first: unknown;
    // This resolves once the first compute has started, with a way to fail it.
    const fail = await new Promise<(reason: string) => void>((started) => {
      first = ask(() => new Promise((_, reject) => started(reject)));
    });
    const second = ask(() => "sound");
    fail("down");
    assertEquals([await first, await second], ["down", "sound"]);
  });
}

kvTest("the callers of one bound compute share its failure", async (map) => {
  let runs = 0;
  const compute = (() => Promise.reject(++runs)).bind(null);
  const ask = () => map.getOrInsertComputed("k", compute).catch(Number);
  assertEquals(await Promise.all([ask(), ask()]), [1, 1]);
});
