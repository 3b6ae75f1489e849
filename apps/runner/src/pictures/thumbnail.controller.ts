import { contentHash, pictureKindOf } from "@glowsign/files";
import { type PluginFolder, readPluginFile } from "@glowsign/manifest";
import { encodeRgbaPng } from "@glowsign/playback";
import {
  type DrawPluginIconRequest,
  type DrawPluginIconResponse,
  type DrawUploadRequest,
  type DrawUploadResponse,
  ThumbnailServiceService,
} from "@glowsign/proto/pictures";
import { ICON_NAMES, iconPicture, type Picture } from "@glowsign/raster";
import { type Reply, RpcController } from "@glowsign/rpc";
import { errAsync, okAsync, ResultAsync, type Status, status } from "@glowsign/status";
import { DecodedCache } from "../host/decoded.cache.js";
import { OwnerUploads } from "../host/owner-uploads.js";
import { PluginRegistry } from "../plugins/plugin.registry.js";

const ICON_SIDE = 64;
const ICON_LIMIT_MB = 2;
/** All thumbnails together get one turn at the decoder, beside each instance's. No instance can have this name. */
const CALLER = "(thumbnails)";

@RpcController(ThumbnailServiceService)
export class ThumbnailController {
  /** A page asks for a whole gallery at once, and each file may be 10 MB. */
  private drawing: PromiseLike<unknown> = Promise.resolve();

  constructor(
    private readonly uploads: OwnerUploads,
    private readonly registry: PluginRegistry,
    private readonly decoded: DecodedCache,
  ) {}

  drawUpload({ name, side }: DrawUploadRequest): Reply<DrawUploadResponse> {
    const drawn = ResultAsync.fromSafePromise(this.drawing)
      .andThen(() => this.uploads.read(name))
      .andThen((bytes) => this.shrink(bytes, side))
      .map(toPng);
    this.drawing = Promise.allSettled([drawn]);
    return drawn;
  }

  drawPluginIcon({ pluginId }: DrawPluginIconRequest): Reply<DrawPluginIconResponse> {
    return this.registry
      .find(pluginId)
      .asyncAndThen((plugin) => this.iconOf(plugin))
      .map(toPng);
  }

  private iconOf({ folder, manifest: { id, icon } }: PluginFolder): ResultAsync<Picture, Status> {
    const builtIn = ICON_NAMES.find((name) => name === icon);
    if (builtIn) return okAsync(iconPicture(builtIn));
    const none = status("NOT_FOUND", "NO_ICON", `The plugin "${id}" has no icon.`);
    if (!icon) return errAsync(none);
    return readPluginFile(folder, icon, ICON_LIMIT_MB).andThen((bytes) =>
      bytes ? this.shrink(bytes, ICON_SIDE) : errAsync(none),
    );
  }

  /** A small bitmap keeps its size, since it may be pixel art. */
  private shrink(bytes: Buffer, side: number): ResultAsync<Picture, Status> {
    const hash = contentHash(bytes);
    const mostScale = pictureKindOf(bytes) === "svg" ? Infinity : 1;
    return this.decoded.imageFacts(hash, bytes, CALLER).andThen(({ width, height }) => {
      const scale = Math.min(mostScale, side / Math.max(width, height));
      const scaled = (length: number): number => Math.max(1, Math.round(length * scale));
      return this.decoded.picture(
        hash,
        bytes,
        { width: scaled(width), height: scaled(height), fit: "fill", smooth: true },
        CALLER,
      );
    });
  }
}

function toPng({ frames: [first], ...size }: Picture): { png: Buffer } {
  return { png: encodeRgbaPng(size, first?.rgba ?? new Uint8Array()) };
}
