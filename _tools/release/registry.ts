// A registry on the loopback interface that serves the source as JSR would.

import { createHash } from "node:crypto";
import config from "../../deno.json" with { type: "json" };
import { publishedFiles, root } from "../source_files.ts";

/** Starts the registry on a free port. Point `JSR_URL` at its address. */
export function serveRegistry(): Deno.HttpServer<Deno.NetAddr> {
  const { name, version, exports } = config;
  const answers = new Map<string, () => Response>();
  const manifest: Record<string, { size: number; checksum: string }> = {};
  for (const path of publishedFiles()) {
    const bytes = Deno.readFileSync(new URL(path, root));
    const digest = createHash("sha256").update(bytes).digest("hex");
    manifest[`/${path}`] = { size: bytes.length, checksum: `sha256-${digest}` };
    answers.set(
      `/${name}/${version}/${path}`,
      () =>
        new Response(bytes, { headers: { "content-type": "text/typescript" } }),
    );
  }
  answers.set(
    `/${name}/meta.json`,
    () => Response.json({ versions: { [version]: {} } }),
  );
  answers.set(
    `/${name}/${version}_meta.json`,
    () => Response.json({ exports, manifest }),
  );
  return Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    ({ url }) =>
      answers.get(new URL(url).pathname)?.() ??
        new Response(null, { status: 404 }),
  );
}
