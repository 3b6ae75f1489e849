import { clipFrame, encodePng } from "@glowsign/playback";
import {
  type FontInfo,
  FontServiceService,
  type PreviewFontRequest,
  type PreviewFontResponse,
  type VetFontRequest,
  type VetFontResponse,
  type WatchFontsResponse,
} from "@glowsign/proto/pictures";
import { FONT_NAMES, measureText, rasterize, type Resources } from "@glowsign/raster";
import { type Call, type Reply, RpcController, type Stream } from "@glowsign/rpc";
import { didYouMean, err, errAsync, status } from "@glowsign/status";
import { DecodedCache } from "../host/decoded.cache.js";
import { OwnerFonts } from "../plugins/owner-fonts.js";

/** A preview is drawn on the main thread. */
const MOST_PREVIEW_PIXELS = 500_000;

@RpcController(FontServiceService)
export class FontController {
  constructor(
    private readonly ownerFonts: OwnerFonts,
    private readonly decoded: DecodedCache,
  ) {}

  watchFonts(_request: unknown, { signal }: Call): Stream<WatchFontsResponse> {
    return this.ownerFonts.listing.views(signal, ({ fonts, warnings }) => {
      const { byName } = this.ownerFonts.current;
      const bundled = FONT_NAMES.filter((name) => !byName.has(name)).map((name): FontInfo => ({
        name,
        file: undefined,
        error: undefined,
      }));
      const heightOf = ({ name, error }: FontInfo): number | undefined =>
        error ? undefined : measureText("Hg", { font: name }, byName).unwrapOr(undefined)?.height;
      return { fonts: [...fonts, ...bundled].map((font) => ({ ...font, height: heightOf(font) })), warnings };
    });
  }

  vetFont({ content, pixelSize }: VetFontRequest): Reply<VetFontResponse> {
    return this.decoded.font(content, pixelSize).map(() => ({}));
  }

  previewFont({ font, text }: PreviewFontRequest): Reply<PreviewFontResponse> {
    const fonts = this.ownerFonts.current.byName;
    const names = [...fonts.keys(), ...FONT_NAMES];
    if (!names.includes(font))
      return err(
        status("NOT_FOUND", "UNKNOWN_FONT", `There is no font called "${font}".`, { hint: didYouMean(font, names) }),
      );
    const resources: Resources = { fonts, picture: () => errAsync(status("INTERNAL", "BUG", "Text has no pictures.")) };
    return measureText(text, { font }, fonts)
      .asyncAndThen(({ width, height }) =>
        width * height > MOST_PREVIEW_PIXELS
          ? errAsync(
              status("INVALID_ARGUMENT", "PREVIEW_TOO_LARGE", `The text would be ${width}x${height} pixels.`, {
                hint: "Shorten it.",
              }),
            )
          : rasterize(
              { type: "text", text, font },
              { width: width || 1, height: height || 1, pixelsPerSecond: 1 },
              resources,
            ),
      )
      .map(({ clip }) => ({ png: encodePng(clipFrame(clip, 0)) }));
  }
}
