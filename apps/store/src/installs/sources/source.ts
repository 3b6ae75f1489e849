import * as z from "zod";
import { err, ok, type Result, type Status, status } from "@glowsign/status";
import { type Access, accessTo, decodeLeniently } from "./access.js";

export const sourceSchema = z.object({
  kind: z.enum(["git", "package", "registry", "upload"]),
  /** Empty for an upload. */
  url: z.string(),
  /** The plugin's folder in a repository. */
  path: z.string().default(""),
});

/** Where a plugin comes from. It holds no secret. */
export type Source = z.output<typeof sourceSchema>;

export const UPLOAD: Source = { kind: "upload", url: "", path: "" };

/** The page of a folder on GitHub or GitLab: the repository, a branch, and the folder. */
const FOLDER_PAGE = /^(\/[^/]+\/.+?)(?:\/-)?\/tree\/[^/]+(?:\/(.*))?$/;

/** Reads an address as an owner would paste it. */
export function sourceAt(
  written: string,
  { path, token }: { readonly path?: string; readonly token?: string },
): Result<{ source: Source; access: Access }, Status> {
  return accessTo(written, token).andThen((access) => {
    const { origin, pathname, search } = new URL(access.url);
    if (/\.(tgz|tar\.gz)$/i.test(pathname) || (search && !FOLDER_PAGE.test(pathname) && !pathname.endsWith(".git")))
      return ok({ source: { kind: "package" as const, url: access.url, path: "" }, access });
    const [, repository = pathname, pagePath = ""] = FOLDER_PAGE.exec(pathname) ?? [];
    const url = origin + repository.replace(/\/+$/, "");
    return folderWithin(path ?? decodeLeniently(pagePath)).map((folder) => ({
      source: { kind: "git" as const, url, path: folder },
      access: { url, token: access.token },
    }));
  });
}

export function folderWithin(path: string): Result<string, Status> {
  const parts = path.split("/").filter((part) => part !== "" && part !== ".");
  return parts.includes("..")
    ? err(status("INVALID_ARGUMENT", "OUTSIDE_PLUGIN", `The path ${path} leads out of the repository.`))
    : ok(parts.join("/"));
}

export function isSameSource(a: Source, b: Source): boolean {
  const identity = ({ kind, url, path }: Source): string => [kind, url.replace(/\.git$/, ""), path].join("\n");
  return identity(a) === identity(b);
}

export function describeSource({ kind, url, path }: Source): string {
  if (kind === "upload") return "an uploaded file";
  return path === "" ? url : `${url} (${path})`;
}
