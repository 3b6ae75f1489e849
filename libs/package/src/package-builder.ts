import { posix } from "node:path";
import { contentHash } from "@glowsign/files";
import { err, ok, type Result, type Status, status } from "@glowsign/status";

/** Each file's bytes, by its path with forward slashes. */
export type PackageFiles = ReadonlyMap<string, Buffer>;

export interface PackageLimits {
  readonly megabytes: number;
  readonly files: number;
}

export const MEGABYTE = 1024 * 1024;
/** What an author may publish, unpacked. */
export const PACKAGE_LIMITS: PackageLimits = { megabytes: 20, files: 2000 };
/** The same, once its npm dependencies have joined it. */
export const INSTALLED_LIMITS: PackageLimits = { megabytes: 40, files: 10_000 };

/** Names the paths and their contents, however they were packed. */
export function packageHash(files: PackageFiles): string {
  return contentHash(...inOrder(files).flat());
}

export function inOrder(files: PackageFiles): [string, Buffer][] {
  return [...files].sort(([a], [b]) => (a < b ? -1 : 1));
}

export function tooLarge(limit: string): Status {
  return status("RESOURCE_EXHAUSTED", "PACKAGE_TOO_LARGE", `The package is over the limit of ${limit}, unpacked.`, {
    hint: "Leave out what the plugin does not need to run.",
  });
}

/** Collects files that someone else named. It holds the limits, and lets no path or link leave the package. */
export class PackageBuilder {
  private readonly files = new Map<string, Buffer>();
  private readonly links = new Map<string, string>();
  private bytes = 0;

  constructor(private readonly limits = PACKAGE_LIMITS) {}

  /** Whether one more file of this size fits. Ask before reading a file that may be huge. */
  checkRoom(sizeBytes: number): Result<void, Status> {
    const { megabytes, files } = this.limits;
    if (this.files.size + this.links.size >= files) return err(tooLarge(`${files.toLocaleString("en")} files`));
    return this.bytes + sizeBytes > megabytes * MEGABYTE ? err(tooLarge(`${megabytes} MB`)) : ok();
  }

  addFile(written: string, bytes: Buffer): Result<void, Status> {
    return this.checkRoom(bytes.length)
      .andThen(() => pathWithin(written))
      .map((path) => {
        this.files.set(path, bytes);
        this.bytes += bytes.length;
      });
  }

  /** A link becomes a copy of the file or folder that it leads to. `target` is relative to the link's own folder. */
  addLink(written: string, target: string): Result<void, Status> {
    return this.checkRoom(0)
      .andThen(() => pathWithin(written))
      .andThen((path) => {
        const reached = posix.join(posix.dirname(path), target).replace(/\/$/, "");
        if (posix.isAbsolute(target) || reached.split("/")[0] === "..") return err(outside(`The link ${path}`));
        this.links.set(path, reached);
        return ok();
      });
  }

  finish(): Result<PackageFiles, Status> {
    const originals = [...this.files];
    for (const [link, target] of this.links) {
      this.links.delete(link);
      const reached = originals.filter(([path]) => path === target || path.startsWith(`${target}/`));
      if (reached.length === 0) return err(malformed(`The link ${link} leads to no file of the package.`));
      for (const [path, bytes] of reached) {
        const added = this.addFile(link + path.slice(target.length), bytes);
        if (added.isErr()) return err(added.error);
      }
    }
    for (const path of this.files.keys()) {
      for (let above = posix.dirname(path); above !== "."; above = posix.dirname(above))
        if (this.files.has(above)) return err(malformed(`${above} is both a file and a folder.`));
    }
    return ok(this.files);
  }
}

function pathWithin(written: string): Result<string, Status> {
  const parts = written.split("/").filter((part) => part !== "" && part !== ".");
  const leaves = posix.isAbsolute(written) || parts.includes("..") || /[\\\0]/.test(written) || parts.length === 0;
  if (leaves) return err(outside(`The path ${written}`));
  // Tar's reader would cut a long path short there, and the package would no longer be the one that was packed.
  if (written.includes("\n")) return err(malformed(`The path ${JSON.stringify(written)} has a line break in it.`));
  const isTooLong = written.length > 1024 || parts.some((part) => Buffer.byteLength(part) > 255);
  return isTooLong ? err(malformed(`The path ${written.slice(0, 60)}… is too long.`)) : ok(parts.join("/"));
}

export function outside(what: string): Status {
  return status("PERMISSION_DENIED", "OUTSIDE_PLUGIN", `${what} leads out of the plugin's folder.`, {
    hint: "A package may hold only its own files.",
  });
}

export function malformed(message: string, cause?: unknown): Status {
  return status("INVALID_ARGUMENT", "INVALID_PACKAGE", message, {
    cause,
    hint: "A package is a .tgz, as `glowsign plugin pack` makes it.",
  });
}
