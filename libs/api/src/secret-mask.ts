/** Stands for whichever secret is stored in its place. Exports and presets have this one. */
export const ANY_SECRET = "<secret>";

/** Stands for one secret, in replies and in config.json. Its id says nothing of the value. */
export function secretMask(id: string): string {
  return `<secret:${id}>`;
}

/** Whether a setting's value stands for a stored secret. No rule of the setting's schema applies to a mask. */
export function isSecretMask(value: unknown): value is string {
  return typeof value === "string" && /^<secret(:[0-9a-f]{12})?>$/.test(value);
}
