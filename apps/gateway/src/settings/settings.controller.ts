import { Body, Get, HttpCode, Post } from "@nestjs/common";
import * as z from "zod";
import type {
  SavedReply,
  SaveSignSettingsRequest,
  SettingsSchemaReply,
  SettingsStatusReply,
  SignSettingsReply,
} from "@glowsign/api";
import { ApiController } from "@glowsign/http";
import { ConfigClient, SettingsClient } from "@glowsign/rpc";
import { formSchemaOf, hostSettingsSchema, signSchema } from "@glowsign/settings";
import { CallerName } from "@glowsign/sign-in";
import { err, ok, type Result, type ResultAsync, type Status, status } from "@glowsign/status";
import { revision, SAVING, settingsObject, settingsOf, toSavedReply } from "./saving.js";
import { toSettingsStatus } from "./settings-status.js";

const DEADLINE_MS = 5000;

const patchBody = z.object({
  config: settingsObject.describe("A JSON Merge Patch of all but `plugins`. Null puts a setting back to its default."),
  revision,
});

@ApiController("config")
export class SettingsController {
  constructor(
    private readonly settings: SettingsClient,
    private readonly store: ConfigClient,
  ) {}

  @Get("status")
  async status(): Promise<Result<SettingsStatusReply, Status>> {
    for await (const current of this.settings.watchSettings({}, { deadlineMs: DEADLINE_MS })) {
      return current.map(toSettingsStatus);
    }
    return err(status("UNAVAILABLE", "SERVICE_UNAVAILABLE", "The store service is stopping."));
  }

  @Get("main")
  read(): ResultAsync<SignSettingsReply, Status> {
    return this.store.getSignSettings({}).map(({ configJson, effectiveJson, revision }) => ({
      config: settingsOf(configJson),
      effective: settingsOf(effectiveJson),
      revision,
    }));
  }

  @Post("main")
  @HttpCode(200)
  patch(
    @Body({ schema: patchBody }) body: SaveSignSettingsRequest,
    @CallerName() author: string,
  ): ResultAsync<SavedReply, Status> {
    return this.store
      .patchSignSettings({ patchJson: JSON.stringify(body.config), author, revision: body.revision }, SAVING)
      .map(toSavedReply);
  }

  @Get("schema")
  schema(): Result<SettingsSchemaReply, Status> {
    return ok({ sign: formSchemaOf(signSchema), instance: formSchemaOf(hostSettingsSchema) });
  }
}
