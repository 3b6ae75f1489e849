import type { Type } from "@nestjs/common";
import type { ModuleRef } from "@nestjs/core";
import { checkInput, notifySchema, wishSchema } from "@glowsign/http";
import { CallLimiter } from "@glowsign/sign-in";
import { didYouMean, err, ok, type Result, type Status, status } from "@glowsign/status";
import type * as z from "zod";
import { dismissSchema, NotificationsController } from "../scheduling/notifications.controller.js";
import { clearSchema, OnDemandController } from "../scheduling/on-demand.controller.js";
import { pageSchema, PushedPagesController } from "../scheduling/pushed-pages.controller.js";
import { controlsBody, ControlsController } from "../settings/controls.controller.js";
import type { Answer, Outcome } from "./command.queue.js";
import { bodyIn, numberIn, switchIn } from "./payloads.js";
import { AUTOMATIC } from "./states.js";

/** Its name in the history. All who can reach the broker share it, and one token's allowance. */
const CALLER = { name: "MQTT", modes: [] };
const PAGE = "page/";

/** Each command is a REST route's schema, limit and handler. All are routes that an operator may call. */
export class MqttCommands {
  private readonly byName = new Map<string, (payload: string) => Answer>([
    ["power", (payload) => this.setControls(switchIn(payload).map((power) => ({ power })))],
    ["vegas", (payload) => this.setControls(switchIn(payload).map((vegas) => ({ vegas })))],
    ["brightness", (payload) => this.setControls(ok({ brightness: numberIn(payload) }))],
    ["mode", (mode) => (mode === AUTOMATIC ? this.clear(ok({})) : this.show(ok({ mode, pinned: true })))],
    ["show", (payload) => this.show(bodyIn(payload, "mode"))],
    ["clear", (payload) => this.clear(bodyIn(payload))],
    ["next", () => this.allowed().asyncAndThen(() => this.part(OnDemandController).next(CALLER.name))],
    ["notify", (payload) => this.notify(bodyIn(payload, "text"))],
    ["notify/text", (text) => this.notify(ok({ text }))],
    ["dismiss", (payload) => this.dismiss(bodyIn(payload, "id"))],
    ["remove-page", (name) => this.part(PushedPagesController).remove(name, CALLER.name)],
  ]);

  constructor(private readonly modules: ModuleRef) {}

  carryOut(command: string, payload: string): Answer {
    if (command.startsWith(PAGE)) return this.putPage(command.slice(PAGE.length), bodyIn(payload, "text"));
    const known = this.byName.get(command);
    if (known) return known(payload);
    const names = [...this.byName.keys(), `${PAGE}NAME`];
    const hint = didYouMean(command, names) ?? `The commands are ${names.join(", ")}.`;
    return err(status("NOT_FOUND", "UNKNOWN_COMMAND", "The sign has no such command.", { hint }));
  }

  private setControls(body: Outcome): Answer {
    return checked(controlsBody, body).asyncAndThen((wanted) => this.part(ControlsController).set(wanted, CALLER.name));
  }

  private show(body: Outcome): Answer {
    return this.allowed()
      .andThen(() => checked(wishSchema, body))
      .asyncAndThen((wish) => this.part(OnDemandController).show(wish, CALLER.name));
  }

  private clear(body: Outcome): Answer {
    return checked(clearSchema, body).asyncAndThen((which) => this.part(OnDemandController).clear(which, CALLER));
  }

  private notify(body: Outcome): Answer {
    return this.allowed()
      .andThen(() => checked(notifySchema, body))
      .asyncAndThen((message) => this.part(NotificationsController).notify(message, CALLER.name));
  }

  private dismiss(body: Outcome): Answer {
    return checked(dismissSchema, body).asyncAndThen((which) =>
      this.part(NotificationsController).dismiss(which, CALLER.name),
    );
  }

  private putPage(name: string, body: Outcome): Answer {
    return this.allowed()
      .andThen(() => checked(pageSchema, body))
      .asyncAndThen((page) => this.part(PushedPagesController).put(name, page, CALLER.name));
  }

  private allowed(): Result<void, Status> {
    return this.part(CallLimiter).admit(CALLER.name);
  }

  private part<Part>(type: Type<Part>): Part {
    return this.modules.get(type, { strict: false });
  }
}

function checked<Schema extends z.ZodType>(schema: Schema, body: Outcome): Result<z.output<Schema>, Status> {
  return body.andThen((value) => checkInput(schema, value, "payload"));
}
