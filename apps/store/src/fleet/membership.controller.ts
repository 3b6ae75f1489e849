import type * as proto from "@glowsign/proto/membership";
import { MembershipServiceService } from "@glowsign/proto/membership";
import { type Call, type Reply, RpcController, type Stream } from "@glowsign/rpc";
import { ok, type Result, type Status } from "@glowsign/status";
import { SchemaBook } from "../settings/secrets/schema.book.js";
import { SettingsService } from "../settings/settings.service.js";
import { MembershipFile } from "./membership.file.js";
import { MembershipKeeper } from "./membership.keeper.js";
import { mergedSettings } from "./merged-settings.js";
import { WantedStateApplier } from "./wanted-state.applier.js";

type Later<T> = Promise<Result<T, Status>>;

@RpcController(MembershipServiceService)
export class MembershipController {
  constructor(
    private readonly keeper: MembershipKeeper,
    private readonly applier: WantedStateApplier,
    private readonly file: MembershipFile,
    private readonly settings: SettingsService,
    private readonly book: SchemaBook,
  ) {}

  watchMembership(_request: unknown, { signal }: Call): Stream<proto.WatchMembershipResponse> {
    return this.keeper.standing.views(signal, (standing) => standing);
  }

  async noteHubAnswer(request: proto.NoteHubAnswerRequest): Later<proto.NoteHubAnswerResponse> {
    return (await this.keeper.note(request)).map(() => ({}));
  }

  async applyWantedState(
    { credential, wantedState }: proto.ApplyWantedStateRequest,
    { signal }: Call,
  ): Later<proto.ApplyWantedStateResponse> {
    return (await this.applier.apply(credential, wantedState, signal)).map(() => ({}));
  }

  async getMergedSettings(): Later<proto.GetMergedSettingsResponse> {
    return ok({ configJson: JSON.stringify(await mergedSettings(this.settings.current, this.book)) });
  }

  getUnsentUsage(): Reply<proto.GetUnsentUsageResponse> {
    return ok({ days: this.file.value.member?.unsentUsage ?? [] });
  }

  keepUnsentUsage({ credential, days }: proto.KeepUnsentUsageRequest): Reply<proto.KeepUnsentUsageResponse> {
    return this.file
      .changeAs(credential, (member, all) => ({ ...all, member: { ...member, unsentUsage: days } }))
      .map(() => ({}));
  }
}
