// `deno task coverage`: the share of the published lines that the tests run. It
// fails below 95%, and leaves a report in `coverage/`.

import { fileURLToPath } from "node:url";
import { run } from "./release/shell.ts";
import { publishedFiles, root } from "./source_files.ts";

const folder = new URL("coverage/", root);
await Deno.remove(folder, { recursive: true }).catch(() => {});
await run([Deno.execPath(), "task", "test", "--coverage=coverage"], {
  cwd: root,
});

const records = Deno.readTextFileSync(new URL("lcov.info", folder)).split(
  "end_of_record",
);
let [found, hit] = [0, 0];
for (const path of publishedFiles()) {
  const record = records.find((text) =>
    text.includes(`SF:${fileURLToPath(new URL(path, root))}\n`)
  );
  const [lines, covered] = ["LF", "LH"].map((field) =>
    Number(record?.match(`${field}:(\\d+)`)?.[1] ?? 0)
  ) as [number, number];
  if (covered < lines * 0.95) {
    console.log(`${path}: ${covered} of ${lines} lines`);
  }
  found += lines;
  hit += covered;
}
console.log(`${hit} of ${found} lines: ${(100 * hit / found).toFixed(1)}%`);
Deno.exit(hit >= found * 0.95 ? 0 : 1);
