// Runs the smoke program on each runtime. Each function takes a project that
// holds it, and returns what it printed.

import { cpSync } from "node:fs";
import { bundle } from "../bundle.ts";
import { npmPackage } from "../dev_dependencies.ts";
import { root } from "../source_files.ts";
import { serveRegistry } from "./registry.ts";
import { inScratch, run } from "./shell.ts";

/** Runs the program on a Deno from npm, importing the package as `jsr:`. */
export function onDeno(version: string, source: string): Promise<string> {
  return inScratch(async (cwd) => {
    const registry = serveRegistry();
    try {
      Deno.writeTextFileSync(
        `${cwd}/main.ts`,
        source.replaceAll('from "@keyed/', 'from "jsr:@keyed/'),
      );
      const env = {
        JSR_URL: `http://127.0.0.1:${registry.addr.port}/`,
        DENO_DIR: `${cwd}/cache`,
      };
      return await run([
        "npx",
        "-y",
        `deno@${version}`,
        "run",
        "--quiet",
        "--check=all",
        "main.ts",
      ], { cwd, env });
    } finally {
      await registry.shutdown();
    }
  });
}

/**
 * Runs the program, and the routes of `examples/edge`, as a Cloudflare worker's test
 * handler, which opens no socket.
 */
export async function onWorkerd(version: string, cwd: string): Promise<string> {
  const packages = ["@deno/kv@0.14.0", npmPackage("zod")];
  await run(["npm", "install", "--no-audit", "--no-fund", ...packages], {
    cwd,
  });
  cpSync(new URL("examples/edge", root), `${cwd}/edge`, { recursive: true });
  // The entry point of `@deno/kv` needs Node.js. Its store in memory does not.
  const worker = `import { smoke } from "./smoke.ts";
    import { createApp } from "./edge/app.ts";
    import views from "./edge/views.json";
    import { makeInMemoryService } from "./node_modules/@deno/kv/esm/in_memory.js";
    async function test() {
      const kv = await makeInMemoryService().openKv("");
      const app = createApp(kv);
      const send = async (path, init) =>
        (await app(new Request("http://127.0.0.1" + path, init))).json();
      await send("/views", { method: "POST", body: JSON.stringify(views) });
      const [report, page] = [await send("/report"), await send("/counts")];
      kv.close();
      if (report[0]?.views !== 3 || page.counts?.length !== 3) {
        throw new Error("The edge example gave " + JSON.stringify([report, page]));
      }
      console.log(await smoke());
    }
    export default { test };`;
  Deno.writeTextFileSync(`${cwd}/worker.js`, await bundle(worker, cwd));
  Deno.writeTextFileSync(
    `${cwd}/worker.capnp`,
    `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (services = [(name = "smoke", worker = (
      modules = [(name = "worker.js", esModule = embed "worker.js")],
      compatibilityDate = "2026-01-01",
    ))]);`,
  );
  return await run(
    ["npx", "-y", `workerd@${version}`, "test", "worker.capnp"],
    { cwd },
  );
}

/** Runs the program in a page in the `chromium` on the path. */
export async function onChromium(cwd: string): Promise<string> {
  const script = await bundle(
    `import { smoke } from "./smoke.ts";
    document.title = await smoke().catch(String);`,
    cwd,
  );
  Deno.writeTextFileSync(
    `${cwd}/page.html`,
    `<meta charset="utf-8"><title></title><script type="module">${script}</script>`,
  );
  const page = await run([
    "chromium",
    ...Deno.uid() === 0 ? ["--no-sandbox"] : [],
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    `--user-data-dir=${cwd}/profile`,
    "--virtual-time-budget=10000",
    "--dump-dom",
    `file://${cwd}/page.html`,
  ]);
  return /<title>([^<]*)/.exec(page)?.[1] ?? page;
}
