import { Module } from "@nestjs/common";
import { LogFeed } from "./log.feed.js";
import { LogsController } from "./logs.controller.js";
import { MetricsController } from "./metrics.controller.js";

@Module({ controllers: [LogsController, MetricsController], providers: [LogFeed], exports: [LogFeed] })
export class TelemetryModule {}
