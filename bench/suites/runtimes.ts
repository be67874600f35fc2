// The suite `programs` on Node.js and on Bun.

import { fileURLToPath } from "node:url";
import { build, stop } from "esbuild";
import { inScratch, run } from "../../_tools/release/shell.ts";
import { folder } from "../programs/folder.ts";
import config from "../../deno.json" with { type: "json" };

await inScratch(async (cwd) => {
  const peer = config.imports["d3-array"].replace("npm:", "");
  await run(["npm", "install", "--prefix", cwd, peer]);
  await build({
    stdin: {
      contents: `import { racePrograms } from "./run.ts";
        await racePrograms(${JSON.stringify(folder)});`,
      resolveDir: fileURLToPath(new URL("../programs", import.meta.url)),
    },
    bundle: true,
    format: "esm",
    platform: "node",
    packages: "external",
    outfile: `${cwd}/programs.mjs`,
  });
  await stop();
  for (const runtime of ["node@24.21.0", "bun@1.5.0"]) {
    console.log(runtime);
    console.log(await run(["npx", "-y", runtime, "programs.mjs"], { cwd }));
  }
});
