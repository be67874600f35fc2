// The environment variables by which `deno task stores` picks another database.

/** The value of a variable, if it is set and may be read. */
export function setting(
  variable: "KV_TEST_SERVER" | "KV_TEST_WORKER" | "KV_TEST_DEFAULT_STORE",
): string | undefined {
  const { state } = Deno.permissions.querySync({ name: "env", variable });
  return state === "granted" ? Deno.env.get(variable) : undefined;
}
