import { Module } from "@nestjs/common";
import { ACCOUNT_CONTROLLERS, ACCOUNT_PROVIDERS, OwnerToken, Register } from "@glowsign/accounts";
import { FontClient } from "@glowsign/rpc";
import { Log } from "@glowsign/service";
import { FileRegister } from "./access/file.register.js";
import { loadOwnerToken } from "./access/owner-token.js";
import { AssetsController } from "./assets/assets.controller.js";
import { AssetsService } from "./assets/assets.service.js";
import { UploadsController } from "./assets/uploads.controller.js";
import { UploadsService } from "./assets/uploads.service.js";
import { BackupsController } from "./backups/backups.controller.js";
import { BACKUP_PROVIDERS } from "./backups/backups.parts.js";
import { DATA_FOLDER_PROVIDER, DataFolder } from "./disk/data-folder.js";
import { FLEET_CONTROLLERS, FLEET_PROVIDERS } from "./fleet/fleet.parts.js";
import { ImportController } from "./imports/import.controller.js";
import { INSTALL_CONTROLLERS, INSTALL_PROVIDERS } from "./installs/installs.parts.js";
import { RecordsController } from "./records/records.controller.js";
import { RecordsService } from "./records/records.service.js";
import { SETTINGS_CONTROLLERS, SETTINGS_PROVIDERS } from "./settings/settings.parts.js";

@Module({
  controllers: [
    ...ACCOUNT_CONTROLLERS,
    AssetsController,
    BackupsController,
    ImportController,
    RecordsController,
    UploadsController,
    ...FLEET_CONTROLLERS,
    ...INSTALL_CONTROLLERS,
    ...SETTINGS_CONTROLLERS,
  ],
  providers: [
    DATA_FOLDER_PROVIDER,
    AssetsService,
    ...ACCOUNT_PROVIDERS,
    { provide: Register, useClass: FileRegister },
    {
      provide: OwnerToken,
      inject: [DataFolder, Log],
      useFactory: async (folder: DataFolder, log: Log) => ({ value: await loadOwnerToken(folder.ownerToken, log) }),
    },
    FontClient,
    RecordsService,
    UploadsService,
    ...BACKUP_PROVIDERS,
    ...FLEET_PROVIDERS,
    ...INSTALL_PROVIDERS,
    ...SETTINGS_PROVIDERS,
  ],
})
export class StoreModule {}
