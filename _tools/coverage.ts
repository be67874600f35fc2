// `deno task coverage`: runs the tests, and measures the share of the published
// lines that they reach. It fails if a test does, or below the floor, and
// leaves a report in `coverage/`.

import { fileURLToPath } from "node:url";
import { publishedFiles, root } from "./source_files.ts";

const FLOOR = 0.95;

const folder = new URL("coverage/", root);
await Deno.remove(folder, { recursive: true }).catch(() => {});
const { code } = await new Deno.Command(Deno.execPath(), {
  args: ["task", "test", "--coverage=coverage"],
  cwd: root,
}).spawn().status;
if (code !== 0) Deno.exit(code);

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
  if (covered < lines * FLOOR) {
    console.log(`${path}: ${covered} of ${lines} lines`);
  }
  found += lines;
  hit += covered;
}
console.log(`${hit} of ${found} lines: ${(100 * hit / found).toFixed(1)}%`);
// A report that names none of the files would pass as 0 of 0.
if (found === 0 || hit < found * FLOOR) {
  console.error(`The tests must reach ${100 * FLOOR}% of the lines.`);
  Deno.exit(1);
}
