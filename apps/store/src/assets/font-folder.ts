import { readdir, rm, stat } from "node:fs/promises";
import { join } from "node:path";
import { contentHash, writeAtomically } from "@glowsign/files";
import { type Asset, AssetKind } from "@glowsign/proto/store";
import { didYouMean, err, fromPromise, ok, type Result, type ResultAsync, type Status, status } from "@glowsign/status";
import { MEGABYTE, readBounded } from "../disk/read-bounded.js";

export const MAX_ASSET_BYTES = 10 * MEGABYTE;
const MAX_FONTS = 100;
const PIXEL_SIZES = { least: 4, most: 96 };

const FONT_FILE = /^(.+)\.(bdf|ttf|otf)$/i;
/** What an upload may be called. The length leaves room in a file system's 255 bytes for the temporary file's name. */
const UPLOAD_NAME = /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_ .,()[\]+-]{0,55}\.(bdf|ttf|otf)$/iu;
/** Licences and the like come with fonts, and need no warning. These do. */
const OTHER_FONT_FILE = /\.(woff2?|pcf|pcf\.gz|ttc|fon|zip)$/i;

export interface AssetFile {
  readonly path: string;
  readonly asset: Asset;
}

export interface Listing {
  readonly files: readonly AssetFile[];
  readonly warnings: readonly Status[];
}

interface Reading {
  /** Changes when the file does. */
  readonly stamp: string;
  readonly file: Result<AssetFile, Status>;
}

/** Lists the owner's fonts. A file is read again only when it has changed. */
export class FontFolder {
  private readings = new Map<string, Reading>();

  constructor(private readonly path: string) {}

  async list(): Promise<Listing> {
    const names = (await readdir(this.path).catch(() => [])).filter((name) => !name.startsWith(".")).sort();
    const fontNames = names.filter((name) => FONT_FILE.test(name));
    const readings = new Map<string, Reading>();
    for (const name of fontNames.slice(0, MAX_FONTS)) readings.set(name, await this.read(name));
    this.readings = readings;

    const files = new Map<string, AssetFile>();
    const warnings = names
      .filter((name) => OTHER_FONT_FILE.test(name))
      .slice(0, MAX_FONTS)
      .map((name) => leftOut(name, "it is not a BDF, TTF or OTF file", "Unpack it, or convert it to one of those."));
    for (const [name, { file }] of readings) {
      if (file.isErr()) warnings.push(file.error);
      else if (files.has(file.value.asset.name))
        warnings.push(leftOut(name, "another font has its name", "Rename it."));
      else files.set(file.value.asset.name, file.value);
    }
    const [firstOver] = fontNames.slice(MAX_FONTS);
    if (firstOver)
      warnings.push(
        leftOut(firstOver, `it and those after it are past the limit of ${MAX_FONTS} fonts`, "Remove some."),
      );
    return { files: [...files.values()], warnings };
  }

  /** One change at a time. A font of the same name in another format goes, or it might be the one that is used. */
  async write(fileName: string, content: Buffer): Promise<Result<void, Status>> {
    const names = await this.fileNames();
    const replaced = names.filter((name) => stemOf(name) === stemOf(fileName));
    if (names.length - replaced.length >= MAX_FONTS)
      return err(
        status("FAILED_PRECONDITION", "FONTS_FULL", `The limit is ${MAX_FONTS} fonts.`, { hint: "Delete some." }),
      );
    return writeAtomically(join(this.path, fileName), content).andThen(() =>
      this.removeFiles(replaced.filter((name) => name !== fileName)),
    );
  }

  async remove(name: string): Promise<Result<void, Status>> {
    const names = await this.fileNames();
    const files = names.filter((fileName) => stemOf(fileName) === name);
    if (files.length > 0) return this.removeFiles(files);
    const hint = didYouMean(name, names.map(stemOf)) ?? "A bundled font cannot be deleted.";
    return err(status("NOT_FOUND", "UNKNOWN_FONT", `No font called "${name}" has been uploaded.`, { hint }));
  }

  private async fileNames(): Promise<string[]> {
    return (await readdir(this.path).catch(() => [])).filter((name) => !name.startsWith(".") && FONT_FILE.test(name));
  }

  private removeFiles(fileNames: readonly string[]): ResultAsync<void, Status> {
    return fromPromise(Promise.all(fileNames.map((name) => rm(join(this.path, name), { force: true }))), (cause) =>
      status("INTERNAL", "WRITE_FAILED", `Could not remove ${fileNames.join(" and ")}.`, {
        cause,
        hint: "Check that the disk is writable.",
      }),
    ).map(() => undefined);
  }

  private async read(fileName: string): Promise<Reading> {
    const path = join(this.path, fileName);
    const facts = await stat(path).catch(() => undefined);
    const stamp = [facts?.ino, facts?.size, facts?.mtimeMs, facts?.ctimeMs].join();
    const known = this.readings.get(fileName);
    if (known?.stamp === stamp) return known;
    const file = (await readBounded(path, MAX_ASSET_BYTES)).andThen((bytes) =>
      bytes?.length
        ? ok({ path, asset: fontOf(fileName, bytes) })
        : err(leftOut(fileName, "it is empty, or a link to nothing", "Copy it in again.")),
    );
    return { stamp, file };
  }
}

/** What an uploaded file would be listed as. */
export function describeUpload(fileName: string, content: Buffer): Result<Asset, Status> {
  if (!UPLOAD_NAME.test(fileName)) {
    const hint = OTHER_FONT_FILE.test(fileName)
      ? "Unpack it, or convert it to BDF, TTF or OTF."
      : "Use up to 56 letters, digits, spaces and _ . , ( ) [ ] + -, and then .bdf, .ttf or .otf.";
    return err(
      status("INVALID_ARGUMENT", "INVALID_FONT_NAME", `A font's file cannot be called "${fileName}".`, { hint }),
    );
  }
  if (content.length > 0) return ok(fontOf(fileName, content));
  const hint = "Send the file as the whole body, as curl's --data-binary does.";
  return err(status("INVALID_ARGUMENT", "NOT_A_FONT", `"${fileName}" is empty.`, { hint }));
}

function stemOf(fileName: string): string {
  return fileName.replace(FONT_FILE, "$1");
}

function fontOf(fileName: string, bytes: Buffer): Asset {
  const [, name = "", extension = ""] = FONT_FILE.exec(fileName) ?? [];
  const format = extension.toLowerCase();
  // A larger number is a weight or a year: roboto-400.
  const size = Number(/[-_ ](\d+)(?:px)?$/i.exec(name)?.[1]);
  const pixelSize = format !== "bdf" && size >= PIXEL_SIZES.least && size <= PIXEL_SIZES.most ? size : undefined;
  return {
    kind: AssetKind.FONT,
    name,
    format,
    hash: contentHash(bytes),
    sizeBytes: bytes.length,
    pixelSize,
  };
}

function leftOut(fileName: string, why: string, hint: string): Status {
  return status("INVALID_ARGUMENT", "FONT_LEFT_OUT", `fonts/${fileName} is left out: ${why}.`, { hint });
}
