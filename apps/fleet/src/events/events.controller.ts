import { Get, Query, Req, Res } from "@nestjs/common";
import type { FastifyReply, FastifyRequest } from "fastify";
import type * as z from "zod";
import { HUB_TOPIC_ROUTES } from "@glowsign/api";
import { Refusal, sendEvents } from "@glowsign/http";
import { Clock } from "@glowsign/service";
import { callerOf, readableTopics, topicsQuery } from "@glowsign/sign-in";
import { POLICY } from "../access/policy.js";
import { HubController } from "../hub.decorators.js";
import { EventFeed } from "./event.feed.js";

const eventsQuery = topicsQuery(HUB_TOPIC_ROUTES);

@HubController("events")
export class EventsController {
  constructor(
    private readonly feed: EventFeed,
    private readonly clock: Clock,
  ) {}

  @Get()
  events(
    @Query({ schema: eventsQuery }) query: z.output<typeof eventsQuery>,
    @Req() request: FastifyRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const topics = readableTopics(HUB_TOPIC_ROUTES, POLICY, callerOf(request), query.topics);
    if (topics.isErr()) throw new Refusal(topics.error);
    return sendEvents(reply, this.clock, (signal) => this.feed.events(topics.value, signal));
  }
}
