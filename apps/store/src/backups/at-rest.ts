// Backups of a data folder that no store is running from. Only the settings are started, so nothing reaches a network.
import { Module } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import type { RestoreReply } from "@glowsign/api";
import { PluginClient, type Stream } from "@glowsign/rpc";
import { type ServiceContext, ServiceModule } from "@glowsign/service";
import { err, ok, type Result, type Status } from "@glowsign/status";
import { DATA_FOLDER_PROVIDER } from "../disk/data-folder.js";
import { SETTINGS_PROVIDERS } from "../settings/settings.parts.js";
import { BACKUP_PROVIDERS } from "./backups.parts.js";
import { BackupsService } from "./backups.service.js";

@Module({
  providers: [DATA_FOLDER_PROVIDER, PluginClient, ...SETTINGS_PROVIDERS, ...BACKUP_PROVIDERS],
})
class AtRestModule {}

export function backUpFolder<T>(
  context: ServiceContext,
  withSecrets: boolean,
  save: (file: Stream<Buffer>) => PromiseLike<T>,
): Promise<T> {
  return withBackups(context, (backups) => save(backups.export(withSecrets)));
}

export async function restoreFolder(
  context: ServiceContext,
  file: AsyncIterable<Uint8Array>,
  author: string,
): Promise<Result<RestoreReply, Status>> {
  const committed = await withBackups(context, async (backups) => {
    const staged = await backups.unpack(file);
    return staged.isOk() ? backups.commit(staged.value, author) : err(staged.error);
  });
  if (committed.isErr()) return err(committed.error);
  const last = await withBackups(context, ({ lastRestore }) => Promise.resolve(lastRestore.value));
  const { madeEpochMs, ...contents } = committed.value;
  if (last?.error) return err(last.error);
  return ok({ made_at: new Date(madeEpochMs).toISOString(), ...contents, missing_secrets: last?.missingSecrets ?? [] });
}

async function withBackups<T>(context: ServiceContext, work: (backups: BackupsService) => PromiseLike<T>): Promise<T> {
  const options = { logger: context.log.forNest(), abortOnError: false };
  const app = await NestFactory.createApplicationContext(ServiceModule.around("store", AtRestModule, context), options);
  try {
    return await work(app.get(BackupsService));
  } finally {
    await app.close();
  }
}
