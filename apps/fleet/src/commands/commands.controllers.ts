import { Body, Get, HttpCode, Injectable, Param, Post, Query } from "@nestjs/common";
import * as z from "zod";
import type { CommandReply, CommandsReply } from "@glowsign/api";
import { milliseconds, notifySchema, toMessage, toWish, wishSchema } from "@glowsign/http";
import { NAME_PATTERN } from "@glowsign/settings";
import { CallerName, RateLimited } from "@glowsign/sign-in";
import type { ResultAsync, Status } from "@glowsign/status";
import { HubController, Subject } from "../hub.decorators.js";
import { pageShape } from "../signs/search.js";
import { CommandDesk } from "./command.desk.js";
import { type Action, storable, type Target } from "./command.js";

const name = z.string().max(128).regex(NAME_PATTERN, 'It has only letters, digits, "_" and "-"');
const delivery = z.object({
  expires_in: z.number().min(1).max(86_400).default(60).describe("Seconds for which an offline sign can still get it."),
  wait: z.number().min(0).max(30).default(2).describe("Seconds to wait for the online signs' answers."),
});
const showSchema = wishSchema.extend({ ...delivery.shape, mode: name.describe("A mode, or an instance.") });
const messageSchema = notifySchema
  .extend({ ...delivery.shape, id: name.optional().describe("One with the same id is replaced.") })
  .refine(({ text }) => /^\s*\S[^]{0,499}$/.test(String(text)), {
    path: ["text"],
    error: "It needs 1 to 500 characters",
  })
  .refine(({ color, icon }) => `${String(color)}${icon ?? ""}`.length < 200, "Its colour or its icon is too long");
const dismissSchema = z.strictObject({
  ...delivery.shape,
  id: name.optional().describe("A notification's id. Left out, all of them go."),
});
const answersQuery = z.object({
  state: z.enum(["done", "failed", "pending", "expired"]).optional().describe("Only the answers of this kind."),
  ...pageShape,
});

type Answered = ResultAsync<CommandReply, Status>;

/** A sign, a group and the whole fleet take the same commands. */
@Injectable()
abstract class OrdersController {
  constructor(private readonly desk: CommandDesk) {}

  @Post("show")
  @HttpCode(200)
  @RateLimited()
  show(
    @Subject() key: string,
    @Body({ schema: showSchema }) body: z.output<typeof showSchema>,
    @CallerName() author: string,
  ): Answered {
    const wish = toWish(body);
    return this.issue(key, { kind: "show", ...wish, durationMs: storable(wish.durationMs) }, body, author);
  }

  @Post("clear")
  @HttpCode(200)
  @RateLimited()
  clear(
    @Subject() key: string,
    @Body({ schema: delivery }) body: z.output<typeof delivery>,
    @CallerName() author: string,
  ): Answered {
    return this.issue(key, { kind: "clear" }, body, author);
  }

  @Post("notify")
  @HttpCode(200)
  @RateLimited()
  notify(
    @Subject() key: string,
    @Body({ schema: messageSchema }) body: z.output<typeof messageSchema>,
    @CallerName() author: string,
  ): Answered {
    const durationMs = body.hold || body.duration === 0 ? "endless" : milliseconds(body.duration);
    const action: Action = {
      kind: "notify",
      ...toMessage(body),
      id: body.id,
      urgent: body.urgent ?? false,
      durationMs,
    };
    return this.issue(key, action, body, author);
  }

  @Post("dismiss")
  @HttpCode(200)
  @RateLimited()
  dismiss(
    @Subject() key: string,
    @Body({ schema: dismissSchema }) body: z.output<typeof dismissSchema>,
    @CallerName() author: string,
  ): Answered {
    return this.issue(key, { kind: "dismiss", id: body.id }, body, author);
  }

  protected abstract targetOf(key: string): Target;

  private issue(
    key: string,
    action: Action,
    { expires_in, wait }: z.output<typeof delivery>,
    author: string,
  ): Answered {
    const target = this.targetOf(key);
    return this.desk.issue({ target, action, author, expiresInMs: expires_in * 1000, waitMs: wait * 1000 });
  }
}

@HubController("signs/:id")
export class SignOrdersController extends OrdersController {
  protected targetOf(id: string): Target {
    return `sign:${id}`;
  }
}

@HubController("groups/:name")
export class GroupOrdersController extends OrdersController {
  protected targetOf(group: string): Target {
    return `group:${group}`;
  }
}

@HubController("all")
export class FleetOrdersController extends OrdersController {
  protected targetOf(): Target {
    return "all";
  }
}

@HubController("commands")
export class CommandsController {
  constructor(private readonly desk: CommandDesk) {}

  @Get()
  list(): ResultAsync<CommandsReply, Status> {
    return this.desk.list();
  }

  @Get(":id")
  one(@Param("id") id: string, @Query({ schema: answersQuery }) query: z.output<typeof answersQuery>): Answered {
    return this.desk.read(id, query);
  }
}
