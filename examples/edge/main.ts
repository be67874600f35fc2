// An edge function that counts page views. See README.md beside this file.

import { createApp } from "./app.ts";

// Deno Deploy needs no path: it opens the database that is assigned to the app.
const kv = await Deno.openKv(Deno.env.get("KV_PATH"));

Deno.serve(
  {
    hostname: Deno.env.get("HOST") ?? "0.0.0.0",
    port: Number(Deno.env.get("PORT") ?? 8000),
  },
  createApp(kv, Deno.env.get("COUNTRIES_URL")),
);
