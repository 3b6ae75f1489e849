import { Module } from "@nestjs/common";
import { DisplayClient, OnDemandClient } from "@glowsign/rpc";
import { LedMatrixController } from "./ledmatrix.controller.js";

@Module({ controllers: [LedMatrixController], providers: [DisplayClient, OnDemandClient] })
export class LedMatrixModule {}
