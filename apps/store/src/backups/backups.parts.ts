import type { Provider } from "@nestjs/common";
import { DataFolder } from "../disk/data-folder.js";
import { BackupsService } from "./backups.service.js";
import { RestorePlan } from "./restore.plan.js";

/** Nest waits for every factory before it calls any `onModuleInit`, which is where the other parts read their files. */
export const BACKUP_PROVIDERS: Provider[] = [
  BackupsService,
  { provide: RestorePlan, inject: [DataFolder], useFactory: (folder: DataFolder) => RestorePlan.open(folder) },
];
