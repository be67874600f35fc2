import { gives, refuses } from "../../_testing/collection/kinds.ts";
import { collect } from "../mod.ts";

const settings = {
  db: { port: "5432", tls: "off", hosts: ["a", "b"], ratio: ".5", user: null },
  "db.name": "shop",
  zones: new Map([[7, collect({ north: 1 })]]),
};

Deno.test("getPath() goes through objects, arrays, maps and collections", async () => {
  await gives(settings, (c) => c.getPath("db.hosts.1"), "b");
  await gives(settings, (c) => c.getPath("db.name"), "shop");
  await gives(settings, (c) => c.getPath("zones.7.north"), 1);
  await gives([{ a: 1 }], (c) => c.getPath("0.a"), 1);
  for (
    const path of ["db.user.name", "db.constructor", "db.__proto__", "x.y"]
  ) {
    await gives(settings, (c) => c.getPath(path), undefined);
  }
});

Deno.test("the typed getters convert, or give undefined for a gap", async () => {
  await gives(settings, (c) => c.int("db.port"), 5432);
  await gives(settings, (c) => c.float("db.ratio"), 0.5);
  await gives(settings, (c) => c.bool("db.tls"), false);
  await gives([12], (c) => c.string(0), "12");
  await gives(settings, (c) => c.string("db.user"), undefined);
  await refuses(
    settings,
    (c) => c.int("db.ratio"),
    TypeError,
    'at key "db.ratio": found ".5", expected a safe integer',
  );
});
