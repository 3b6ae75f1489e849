import { type DynamicModule, Module } from "@nestjs/common";
import { APP_INTERCEPTOR } from "@nestjs/core";
import { ACCOUNTS_IN_PROCESS, OwnerToken, Register } from "@glowsign/accounts";
import { Clock, Environment, Log, type ServiceContext } from "@glowsign/service";
import { SignInModule } from "@glowsign/sign-in";
import { POLICY } from "./access/policy.js";
import { RedisRegister } from "./access/redis.register.js";
import { AccountAuditInterceptor } from "./audit/account-audit.interceptor.js";
import { AuditController } from "./audit/audit.controller.js";
import { BackupsController } from "./backup/backups.controller.js";
import { Backups } from "./backup/backups.service.js";
import { CommandDesk } from "./commands/command.desk.js";
import {
  CommandsController,
  FleetOrdersController,
  GroupOrdersController,
  SignOrdersController,
} from "./commands/commands.controllers.js";
import { Courier } from "./commands/courier.js";
import { EnrolmentsController } from "./enrolment/enrolments.controller.js";
import { Membership } from "./enrolment/membership.service.js";
import { EventFeed } from "./events/event.feed.js";
import { EventsController } from "./events/events.controller.js";
import { GroupsController } from "./groups/groups.controller.js";
import { HealthController } from "./health/health.controller.js";
import { Admission } from "./link/admission.js";
import { Convergence } from "./link/convergence.service.js";
import { Exchange } from "./link/exchange.js";
import { LinkEndpoint } from "./link/link.endpoint.js";
import { Links } from "./link/link.js";
import { Presence } from "./link/presence.service.js";
import { LiveController } from "./live/live.controller.js";
import { LiveRelay } from "./live/live.relay.js";
import { LiveViews } from "./live/live.views.js";
import { Thumbnails } from "./live/thumbnails.js";
import { RolloutQueue } from "./rollouts/rollout.queue.js";
import { RolloutStepper } from "./rollouts/rollout.stepper.js";
import { RolloutsController } from "./rollouts/rollouts.controller.js";
import { Roster } from "./signs/roster.js";
import { SignsController } from "./signs/signs.controller.js";
import { Database } from "./storage/database.js";
import { News } from "./storage/news.js";
import type { Storage } from "./storage/open-storage.js";
import { RedisPlace } from "./storage/redis-connection.js";
import { Replicas } from "./storage/replicas.js";
import { UsageBook } from "./usage/usage.book.js";
import { UsageController } from "./usage/usage.controller.js";
import { GroupEditor } from "./wanted/group.editor.js";
import { SignEditor } from "./wanted/sign.editor.js";
import { GroupConfigController, SignConfigController } from "./wanted/wanted.controllers.js";

@Module({
  imports: [SignInModule.for(POLICY, [...ACCOUNTS_IN_PROCESS, { provide: Register, useClass: RedisRegister }])],
  controllers: [
    AuditController,
    BackupsController,
    CommandsController,
    EnrolmentsController,
    EventsController,
    FleetOrdersController,
    GroupConfigController,
    GroupOrdersController,
    GroupsController,
    HealthController,
    LiveController,
    RolloutsController,
    SignConfigController,
    SignOrdersController,
    SignsController,
    UsageController,
  ],
  providers: [
    { provide: APP_INTERCEPTOR, useClass: AccountAuditInterceptor },
    Admission,
    Backups,
    CommandDesk,
    Convergence,
    Courier,
    EventFeed,
    Exchange,
    GroupEditor,
    LinkEndpoint,
    Links,
    LiveRelay,
    LiveViews,
    Membership,
    Presence,
    Replicas,
    RolloutQueue,
    RolloutStepper,
    Roster,
    SignEditor,
    Thumbnails,
    UsageBook,
  ],
})
export class FleetModule {
  /** It lets any class inject what a replica takes from the outside. */
  static around({ environment, clock, log }: ServiceContext, place: RedisPlace, storage: Storage): DynamicModule {
    const providers = [
      { provide: Environment, useValue: environment },
      { provide: Clock, useValue: clock },
      { provide: Log, useValue: log },
      { provide: RedisPlace, useValue: place },
      { provide: Database, useValue: storage.database },
      { provide: News, useValue: storage.news },
      { provide: OwnerToken, useValue: { value: storage.ownerToken } },
    ];
    return { module: FleetModule, global: true, providers, exports: providers };
  }
}
