// `deno task fuzz [minutes]`: runs every file that has a property test again and
// again, with new seeds and ten times the cases. Each parser has such a test.

import { filesIn, root } from "../source_files.ts";

const minutes = Number(Deno.args[0] ?? 10);
if (!(minutes > 0)) {
  throw new RangeError(`Cannot fuzz for "${Deno.args[0]}" minutes`);
}

const files = filesIn([
  "core",
  "map",
  "set",
  "weak",
  "cache",
  "kv",
  "vo",
  "collection",
])
  .filter((path) =>
    /(?<!_std)_test\.ts$/.test(path) &&
    /fast-check|[cC]ontract\(/.test(Deno.readTextFileSync(new URL(path, root)))
  );

const start = Date.now();
const elapsed = () => (Date.now() - start) / 60_000;
for (let round = 1; elapsed() < minutes; round++) {
  const env = {
    FUZZ_SEED: String(Math.random() * 2 ** 31 | 0),
    FUZZ_SCALE: "10",
  };
  const { success, stdout, stderr } = await new Deno.Command(Deno.execPath(), {
    args: ["task", "test", "--no-check", ...files],
    cwd: root,
    env,
  }).output();
  const outcome = success ? "passed" : "FAILED";
  console.log(
    `Round ${round}, ${files.length} files, seed ${env.FUZZ_SEED}: ${outcome} at ${
      elapsed().toFixed(1)
    } min`,
  );
  if (success) continue;
  for (const bytes of [stdout, stderr]) {
    console.log(new TextDecoder().decode(bytes));
  }
  console.log(
    `To repeat it: FUZZ_SEED=${env.FUZZ_SEED} FUZZ_SCALE=10 deno task test FILE`,
  );
  Deno.exit(1);
}
