import { Module } from "@nestjs/common";
import { PackageClient } from "@glowsign/rpc";
import { FieldsModule } from "./fields/fields.module.js";
import { InstalledFollower } from "./installed/installed.follower.js";
import { PackageMirror } from "./installed/package.mirror.js";
import { PackageVetter } from "./installed/package.vetter.js";
import { VettingController } from "./installed/vetting.controller.js";
import { InstancesModule } from "./instances/instances.module.js";
import { FontController } from "./pictures/font.controller.js";
import { ThumbnailController } from "./pictures/thumbnail.controller.js";
import { PluginsModule } from "./plugins/plugins.module.js";
import { CataloguePublisher } from "./api/catalogue.publisher.js";
import { FieldController } from "./api/field.controller.js";
import { PluginController } from "./api/plugin.controller.js";
import { ReelController } from "./api/reel.controller.js";
import { SchemaController } from "./api/schema.controller.js";
import { TrialRunner } from "./trials/trial.runner.js";

@Module({
  imports: [PluginsModule, FieldsModule, InstancesModule],
  controllers: [
    ReelController,
    PluginController,
    FieldController,
    FontController,
    SchemaController,
    ThumbnailController,
    VettingController,
  ],
  providers: [CataloguePublisher, InstalledFollower, PackageClient, PackageMirror, PackageVetter, TrialRunner],
})
export class RunnerModule {}
