// `deno task bench [suite ...] [flags]`: runs the files in `suites/`, each in a
// process of its own. `_launch.ts` lists the flags, which `programs` and `wide` take.

const folder = new URL("suites/", import.meta.url);
const suites = [...Deno.readDirSync(folder)]
  .map(({ name }) => name.replace(/\.ts$/, ""))
  .filter((name) => !name.startsWith("_"))
  .sort();

const flags = Deno.args.filter((arg) => arg.startsWith("--"));
const named = Deno.args.filter((arg) => !flags.includes(arg));

for (const name of named.length ? named : suites) {
  if (!suites.includes(name)) {
    console.error(`Cannot run "${name}": the suites are ${suites.join(", ")}`);
    Deno.exit(1);
  }
  console.log(`\n# ${name} (work, peer, our time, its time, our speed-up)`);
  const { code } = await new Deno.Command(Deno.execPath(), {
    args: [
      "run",
      "--allow-all",
      "--v8-flags=--max-old-space-size=8192",
      new URL(`${name}.ts`, folder).href,
      ...flags,
    ],
  }).spawn().status;
  if (code) Deno.exit(code);
}
