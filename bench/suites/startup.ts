// How long Deno takes to start a script that imports one entry point, beside an empty
// script. Each start has a new, empty cache, as a first run or a new edge instance has.

import { inScratch, run } from "../../_tools/release/shell.ts";
import config from "../../deno.json" with { type: "json" };
import { median } from "../_harness.ts";

const ENTRIES = [
  "./distinct",
  "./hash-map",
  "./hash-set",
  "./iterable-weak-map",
  "./typed-set",
  "./sorted-map",
  "./lru-cache",
  "./persistent-map",
  "./kv-map",
  "./map",
  ".",
];
const files: Record<string, string> = config.exports;

await inScratch(async (cwd) => {
  const scripts = ["", ...ENTRIES].map((name, i) => {
    const url = name && new URL(`../../${files[name]}`, import.meta.url).href;
    Deno.writeTextFileSync(`${cwd}/${i}.ts`, url && `import "${url}";`);
    return { name, url, file: `${i}.ts`, times: [] as number[] };
  });
  for (let round = 0; round < 9; round++) {
    for (const { file, times } of scripts) {
      const env = { DENO_DIR: `${cwd}/cache ${round} ${file}` };
      const start = performance.now();
      await run([Deno.execPath(), "run", "--no-config", file], { cwd, env });
      times.push(performance.now() - start);
    }
  }
  const empty = scripts[0]!.times;
  for (const { name, url, times } of scripts) {
    const info = url &&
      await run([Deno.execPath(), "info", "--no-config", "--json", url]);
    console.log(
      (name || "an empty script").padEnd(22),
      `${info ? JSON.parse(info).modules.length : 0} modules`.padStart(12),
      `${median(times).toFixed(0)} ms`.padStart(8),
      `${median(times.map((time, i) => time / empty[i]!)).toFixed(1)}x as long`,
    );
  }
});
