import { Module } from "@nestjs/common";
import { WallClient } from "@glowsign/rpc";
import { WallController } from "./wall.controller.js";
import { WallFeed } from "./wall.feed.js";

@Module({ controllers: [WallController], providers: [WallClient, WallFeed] })
export class WallModule {}
