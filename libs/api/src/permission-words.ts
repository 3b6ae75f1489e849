const WORDS = new Map([
  ["system", "read facts about this machine"],
  ["fields", "read the fields of all other plugins"],
]);

/** Completes "It may …". */
export function permissionInWords(permission: string): string {
  return (
    WORDS.get(permission) ??
    permission.replace(/^network:/, "reach ").replace(/^plugin:(.+)/, 'use the plugin "$1" and read its fields')
  );
}
