import type { Provider } from "@nestjs/common";
import { Log } from "@glowsign/service";
import { DataFolder } from "../disk/data-folder.js";
import { BackupsService } from "./backups.service.js";
import { RestorePlan } from "./restore.plan.js";

/** Nest waits for every factory before it calls any `onModuleInit`, which is where the other parts read their files. */
export const BACKUP_PROVIDERS: Provider[] = [
  BackupsService,
  {
    provide: RestorePlan,
    inject: [DataFolder, Log],
    useFactory: (folder: DataFolder, log: Log) => RestorePlan.open(folder, log),
  },
];
