import { Module } from "@nestjs/common";
import { DisplayClient, LeaseClient } from "@glowsign/rpc";
import { FramePusher } from "./frame.pusher.js";
import { PushedFramesController } from "./pushed-frames.controller.js";

@Module({ controllers: [PushedFramesController], providers: [DisplayClient, FramePusher, LeaseClient] })
export class PushedFramesModule {}
