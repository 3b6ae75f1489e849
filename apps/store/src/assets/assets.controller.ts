import {
  AssetServiceService,
  type DeleteFontRequest,
  type DeleteFontResponse,
  type PutFontRequest,
  type PutFontResponse,
  type ReadAssetRequest,
  type ReadAssetResponse,
  type WatchAssetsResponse,
} from "@glowsign/proto/store";
import { type Call, chunksOf, type Reply, RpcController, type Stream, toFailure } from "@glowsign/rpc";
import { err, ok } from "@glowsign/status";
import { AssetsService } from "./assets.service.js";

@RpcController(AssetServiceService)
export class AssetsController {
  constructor(private readonly assets: AssetsService) {}

  watchAssets(_request: unknown, { signal }: Call): Stream<WatchAssetsResponse> {
    return this.assets.listing.stream(signal, ({ files, warnings }) => ({
      assets: files.map(({ asset }) => asset),
      warnings: warnings.map((warning) => toFailure(warning)),
    }));
  }

  async *readAsset({ hash }: ReadAssetRequest, { signal }: Call): Stream<ReadAssetResponse> {
    const blob = await this.assets.read(hash, signal);
    if (blob.isErr()) yield err(blob.error);
    else for (const chunk of chunksOf(blob.value)) yield ok({ chunk });
  }

  putFont({ fileName, content }: PutFontRequest): Reply<PutFontResponse> {
    return this.assets.putFont(fileName, content).map((font) => ({ font }));
  }

  deleteFont({ name }: DeleteFontRequest): Reply<DeleteFontResponse> {
    return this.assets.deleteFont(name).map(() => ({}));
  }
}
