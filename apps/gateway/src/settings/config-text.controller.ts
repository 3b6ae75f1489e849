import { Body, Get, HttpCode, Param, Post } from "@nestjs/common";
import * as z from "zod";
import type {
  ConfigFinding,
  ConfigFindingsReply,
  ConfigHistoryReply,
  ConfigTextReply,
  ConfigVersion,
  ConfigVersionReply,
  SaveConfigTextRequest,
  SavedReply,
} from "@glowsign/api";
import { ApiController, isoTime, problemOf } from "@glowsign/http";
import { Failure } from "@glowsign/proto/common";
import { type TextFinding, Version } from "@glowsign/proto/settings";
import { ConfigClient } from "@glowsign/rpc";
import { CallerName } from "@glowsign/sign-in";
import type { ResultAsync, Status } from "@glowsign/status";
import { revision, SAVING, toSavedReply } from "./saving.js";

const checkBody = z.object({ text: z.string().describe("The whole of config.json.") });
const saveBody = checkBody.extend({ revision });

/** config.json as text, now and as it was. */
@ApiController("config")
export class ConfigTextController {
  constructor(private readonly store: ConfigClient) {}

  @Get("raw/main")
  read(): ResultAsync<ConfigTextReply, Status> {
    return this.store.getConfigText({}, SAVING).map(({ text, revision }) => ({ text, revision }));
  }

  @Post("raw/main")
  @HttpCode(200)
  save(
    @Body({ schema: saveBody }) body: SaveConfigTextRequest,
    @CallerName() author: string,
  ): ResultAsync<SavedReply, Status> {
    return this.store.saveConfigText({ ...body, author }, SAVING).map(toSavedReply);
  }

  @Post("raw/validate")
  @HttpCode(200)
  validate(@Body({ schema: checkBody }) body: z.output<typeof checkBody>): ResultAsync<ConfigFindingsReply, Status> {
    return this.store
      .checkConfigText(body, SAVING)
      .map(({ findings }) => ({ valid: !findings.some(({ isError }) => isError), findings: findings.map(findingOf) }));
  }

  @Get("history")
  history(): ResultAsync<ConfigHistoryReply, Status> {
    return this.store.listVersions({}).map(({ versions }) => ({ versions: versions.map(versionOf) }));
  }

  @Get("history/:id")
  version(@Param("id") id: string): ResultAsync<ConfigVersionReply, Status> {
    return this.store
      .getVersion({ id })
      .map(({ version = Version.create(), text }) => ({ ...versionOf(version), text }));
  }

  @Post("history/:id/restore")
  @HttpCode(200)
  restore(@Param("id") id: string, @CallerName() author: string): ResultAsync<SavedReply, Status> {
    return this.store.restoreVersion({ id, author }, SAVING).map(toSavedReply);
  }
}

function findingOf({ failure = Failure.create(), isError, line, column }: TextFinding): ConfigFinding {
  const { reason, message, hint } = problemOf(failure);
  return { severity: isError ? "error" : "warning", reason, message, hint, line, column };
}

function versionOf({ id, savedEpochMs, author, changed, sizeBytes }: Version): ConfigVersion {
  return { id, saved_at: isoTime(savedEpochMs), author: author ?? null, changed, size_bytes: sizeBytes };
}
