import { Module } from "@nestjs/common";
import { AssetClient, FontClient } from "@glowsign/rpc";
import { FontsController } from "./fonts.controller.js";

@Module({ controllers: [FontsController], providers: [AssetClient, FontClient] })
export class FontsModule {}
