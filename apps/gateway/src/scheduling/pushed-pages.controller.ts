import { Body, Delete, Get, Param, Put } from "@nestjs/common";
import * as z from "zod";
import type { PushedPageReply, PushedPagesReply } from "@glowsign/api";
import {
  ApiController,
  fromMessage,
  isoTimeOrNull,
  messageSchema,
  milliseconds,
  notTooDeep,
  secondsOrNull,
  toMessage,
} from "@glowsign/http";
import { PageInfo } from "@glowsign/proto/scheduling";
import { PageClient } from "@glowsign/rpc";
import { CallerName, RateLimited } from "@glowsign/sign-in";
import type { ResultAsync, Status } from "@glowsign/status";

/** The runner has this long to draw a scene, and the store to keep it. */
const PUT_DEADLINE_MS = 15_000;
/** Of JSON. A widget takes two, so a scene meets its own limit of 64 widgets first. */
const MOST_SCENE_LEVELS = 160;

export const pageSchema = messageSchema
  .partial({ text: true })
  .extend({
    scene: z
      .looseObject({ type: z.string() })
      .check(notTooDeep(MOST_SCENE_LEVELS))
      .optional()
      .describe("A tree of widgets, in place of text."),
    duration: z.number().positive().nullish().describe("Seconds on screen in each round."),
    lifetime: z
      .number()
      .positive()
      .nullish()
      .describe("Seconds until it leaves. Left out, it stays until it is removed."),
  })
  .refine(({ text, scene }) => (text === undefined) !== (scene === undefined), { error: "Give either text or scene" });

@ApiController("pages")
export class PushedPagesController {
  constructor(private readonly scheduler: PageClient) {}

  @Put(":name")
  @RateLimited()
  put(
    @Param("name") name: string,
    @Body({ schema: pageSchema }) { text, scene, duration, lifetime, ...look }: z.output<typeof pageSchema>,
    @CallerName() requester: string,
  ): ResultAsync<PushedPageReply, Status> {
    const content =
      text === undefined ? { sceneJson: JSON.stringify(scene) } : { message: toMessage({ text, ...look }) };
    const request = {
      name,
      ...content,
      durationMs: milliseconds(duration),
      lifetimeMs: milliseconds(lifetime),
      requester,
    };
    return this.scheduler
      .putPage(request, { deadlineMs: PUT_DEADLINE_MS })
      .map(({ page = PageInfo.create() }) => toReply(page));
  }

  @Get()
  list(): ResultAsync<PushedPagesReply, Status> {
    return this.scheduler.listPages({}).map(({ pages }) => ({ pages: pages.map(toReply) }));
  }

  @Delete(":name")
  remove(@Param("name") name: string, @CallerName() requester: string): ResultAsync<null, Status> {
    return this.scheduler.removePage({ name, requester }).map(() => null);
  }
}

function toReply({ name, message, durationMs = Infinity, expiresEpochMs, requester }: PageInfo): PushedPageReply {
  return {
    name,
    ...fromMessage(message),
    duration: secondsOrNull(durationMs),
    expires_at: isoTimeOrNull(expiresEpochMs),
    requester,
  };
}
