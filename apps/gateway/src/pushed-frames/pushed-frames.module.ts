import { Module } from "@nestjs/common";
import { DisplayClient, LeaseClient } from "@glowsign/rpc";
import { FramePusher } from "./frame.pusher.js";

@Module({ providers: [DisplayClient, FramePusher, LeaseClient], exports: [FramePusher] })
export class PushedFramesModule {}
