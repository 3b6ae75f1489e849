import * as z from "zod";
import { contentHash } from "@glowsign/files";
import { err, ok, type Result, type Status, status } from "@glowsign/status";

export const accessSchema = z.object({ url: z.string(), token: z.string().optional(), query: z.string().optional() });

/** An address, and apart from it whatever may be secret. Only `url` is ever shown, logged or kept in the history. */
export type Access = z.output<typeof accessSchema>;

/** Takes a password or a signed query out of an address that the owner gave. */
export function accessTo(written: string, token?: string): Result<Access, Status> {
  return webAddress(written).andThen((url) => {
    const login = [url.username, url.password].filter(Boolean).map(decodeLeniently).join(":");
    const query = url.search;
    url.username = url.password = url.hash = "";
    // Two files may differ only by their query, so a stand-in keeps them apart.
    if (query && !/^\?hidden-[0-9a-f]{8}$/.test(query)) url.search = `hidden-${contentHash(query).slice(0, 8)}`;
    const secret = token?.trim() ? token.trim() : login;
    if (/[^\x20-\x7e]/.test(secret))
      return err(status("INVALID_ARGUMENT", "INVALID_TOKEN", "The token has a character that no token can have."));
    return ok({ url: url.href, ...(secret && { token: secret }), ...(query !== url.search && { query }) });
  });
}

/** The message never repeats the text, which may hold a password. */
export function webAddress(written: string, base?: string): Result<URL, Status> {
  const url = URL.canParse(written, base) ? new URL(written, base) : undefined;
  if (url && ["http:", "https:"].includes(url.protocol)) return ok(url);
  return err(
    status("INVALID_ARGUMENT", "TRANSPORT_REFUSED", "Plugins come only from http:// and https:// addresses.", {
      hint: "Use the repository's https address. For a plugin on your own machine, upload a packed file.",
    }),
  );
}

export function hasSecret({ token, query }: Access): boolean {
  return token !== undefined || query !== undefined;
}

export function decodeLeniently(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
