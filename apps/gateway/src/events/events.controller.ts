import { Get, Query, Req, Res } from "@nestjs/common";
import type { FastifyReply, FastifyRequest } from "fastify";
import type * as z from "zod";
import { type Topic, TOPIC_ROUTES } from "@glowsign/api";
import { ApiController, Refusal, sendEvents, type ServerEvent, toEnvelope } from "@glowsign/http";
import { Clock } from "@glowsign/service";
import { ApiPolicy, callerOf, readableTopics, topicsQuery } from "@glowsign/sign-in";
import { EventFeed } from "./event.feed.js";

const eventsQuery = topicsQuery(TOPIC_ROUTES);

@ApiController("events")
export class EventsController {
  constructor(
    private readonly feed: EventFeed,
    private readonly policy: ApiPolicy,
    private readonly clock: Clock,
  ) {}

  @Get()
  events(
    @Query({ schema: eventsQuery }) query: z.output<typeof eventsQuery>,
    @Req() request: FastifyRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const topics = readableTopics(TOPIC_ROUTES, this.policy, callerOf(request), query.topics);
    if (topics.isErr()) throw new Refusal(topics.error);
    return sendEvents(reply, this.clock, (signal) => this.inEnvelopes(topics.value, signal));
  }

  private async *inEnvelopes(topics: readonly Topic[], signal: AbortSignal): AsyncGenerator<ServerEvent, void> {
    for await (const { topic, value } of this.feed.events(topics, signal))
      yield { name: topic, data: toEnvelope<unknown>(value) };
  }
}
