import { Module } from "@nestjs/common";
import { BackupClient } from "@glowsign/rpc";
import { BackupsController } from "./backups.controller.js";
import { Backups } from "./backups.service.js";

@Module({ controllers: [BackupsController], providers: [BackupClient, Backups] })
export class BackupsModule {}
