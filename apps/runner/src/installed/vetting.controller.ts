import {
  type AwaitPackagesRequest,
  type AwaitPackagesResponse,
  type VetPackageRequest,
  type VetPackageResponse,
  VettingServiceService,
} from "@glowsign/proto/installs";
import { type Call, type Reply, RpcController } from "@glowsign/rpc";
import { NAME_PATTERN } from "@glowsign/settings";
import { err, ok, type Result, type Status, status } from "@glowsign/status";
import { InstalledFollower } from "./installed.follower.js";
import { PackageMirror } from "./package.mirror.js";
import { PackageVetter } from "./package.vetter.js";

@RpcController(VettingServiceService)
export class VettingController {
  constructor(
    private readonly follower: InstalledFollower,
    private readonly mirror: PackageMirror,
    private readonly vetter: PackageVetter,
  ) {}

  vetPackage({ staged, withNewSettings }: VetPackageRequest, { signal }: Call): Reply<VetPackageResponse> {
    if (!staged || !NAME_PATTERN.test(staged.pluginId) || !NAME_PATTERN.test(staged.hash))
      return err(status("INVALID_ARGUMENT", "INVALID_REQUEST", "Name a package by its plugin's id and its hash."));
    this.follower.candidate = staged;
    return this.mirror
      .obtain(staged)
      .andThen((folder) => this.vetter.vet(folder, withNewSettings, signal))
      .map(() => ({}))
      .orTee(() => this.follower.candidate === staged && this.follower.dropCandidate());
  }

  async awaitPackages(
    { revision }: AwaitPackagesRequest,
    { signal }: Call,
  ): Promise<Result<AwaitPackagesResponse, Status>> {
    for await (const taken of this.follower.revision.watch(signal)) if (taken >= revision) return ok({});
    return err(status("UNAVAILABLE", "SERVICE_UNAVAILABLE", "The runner stopped waiting for the store's packages."));
  }
}
