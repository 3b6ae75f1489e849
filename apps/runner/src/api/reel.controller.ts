import {
  ReelServiceService,
  type RenderSceneRequest,
  type RenderSceneResponse,
  type WatchCatalogueRequest,
  type WatchCatalogueResponse,
} from "@glowsign/proto/reels";
import type { Resources } from "@glowsign/raster";
import { BlobSender, type Call, chunksOf, RpcController, type Stream } from "@glowsign/rpc";
import { Clock } from "@glowsign/service";
import { hostSettingsSchema, pixelsPerSecondOf } from "@glowsign/settings";
import { err, errAsync, ok, Result, type Status, status } from "@glowsign/status";
import { DecodedCache } from "../host/decoded.cache.js";
import { InstanceRoster } from "../instances/instance.roster.js";
import { checkSize, type Demand } from "../reels/demand.js";
import { CLIP_LIFE_MS, clipRefOf } from "../reels/reel.js";
import { Sandbox } from "../sandbox/sandbox.js";
import { CataloguePublisher } from "./catalogue.publisher.js";

@RpcController(ReelServiceService)
export class ReelController {
  constructor(
    private readonly roster: InstanceRoster,
    private readonly publisher: CataloguePublisher,
    private readonly sandbox: Sandbox,
    private readonly decoded: DecodedCache,
    private readonly clock: Clock,
  ) {}

  async *watchCatalogue(request: WatchCatalogueRequest, { signal }: Call): Stream<WatchCatalogueResponse> {
    const demand = demandOf(request);
    if (demand.isErr()) {
      yield err(demand.error);
      return;
    }
    this.roster.ask(demand.value, request.previews);
    const sender = new BlobSender(request.heldClips);
    for await (const { catalogue, clips } of this.publisher.watch(signal)) {
      for (const chunk of sender.before(clips)) yield ok({ chunk });
      yield ok({ catalogue });
    }
  }

  async *renderScene({ sceneJson, size, pixelsPerSecond: asked }: RenderSceneRequest): Stream<RenderSceneResponse> {
    const pixelsPerSecond =
      asked > 0 && Number.isFinite(asked) ? asked : pixelsPerSecondOf(hostSettingsSchema.parse({}));
    const picture: Resources["picture"] = (source, request) =>
      "svg" in source ? this.decoded.svg(source.svg, request) : errAsync(foreignImage());
    const drawing = await checkSize(size).asyncAndThen((checked) =>
      this.sandbox.drawScene(sceneJson, { ...checked, pixelsPerSecond, markStale: false }, { picture }),
    );
    if (drawing.isErr()) {
      yield err(drawing.error);
      return;
    }
    for (const chunk of chunksOf(drawing.value.clip)) yield ok({ chunk });
    yield ok({ clip: clipRefOf(drawing.value, 0, this.clock.epochMs() + CLIP_LIFE_MS) });
  }
}

function demandOf({ screen: asked, ribbon, wall }: WatchCatalogueRequest): Result<Demand, Status> {
  const widths = [ribbon?.panelWidth ?? [], wall ? [wall.width, ...wall.otherWidths] : []].flat();
  return checkSize(asked).andThen((screen) =>
    Result.combine(widths.map((width) => checkSize({ ...screen, width }))).map(() => ({
      screen,
      ...(ribbon && { panelWidth: ribbon.panelWidth }),
      ...(wall && { wall }),
    })),
  );
}

function foreignImage(): Status {
  return status("PERMISSION_DENIED", "UNKNOWN_IMAGE", "Only a plugin's scene can use an image's handle.", {
    hint: "Give the image as SVG, or use an icon.",
  });
}
