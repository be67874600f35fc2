/** Whether a permission is missing, as all are under a plain `deno test`. */
export function lacks(...names: Deno.PermissionName[]): boolean {
  return names.some((name) =>
    Deno.permissions.querySync({ name }).state !== "granted"
  );
}
