import { Injectable } from "@nestjs/common";
import type { Config } from "@glowsign/settings";
import { ResultAsync, safeTryOn, type Status } from "@glowsign/status";
import { RecordsService } from "../../records/records.service.js";
import { withoutInstances } from "../../settings/instances/entries.js";
import { rewriteJson } from "../../settings/json/rewrite-json.js";
import { ConfigWriter, soundFile } from "../../settings/saving/config.writer.js";

/** Whom the history of the settings names. */
const AUTHOR = "plugin store";

/** Removes a plugin's instances from config.json, with what they stored. */
@Injectable()
export class Purge {
  constructor(
    private readonly writer: ConfigWriter,
    private readonly records: RecordsService,
  ) {}

  /** Fails as `run` would if config.json cannot be edited, but changes nothing. */
  check(): ResultAsync<unknown, Status> {
    return new ResultAsync(this.writer.standing().then(soundFile));
  }

  /** Instances that were removed earlier have left their storage behind, and that goes too. */
  run(pluginId: string): ResultAsync<void, Status> {
    return safeTryOn(this, async function* () {
      yield* this.writer.write(AUTHOR, (standing) =>
        soundFile(standing).map(({ text, written, config }) => ({
          text: rewriteJson(text, written, withoutInstances(written, namesIn(config, pluginId))),
        })),
      );
      return await this.records.erase((name) => name.startsWith("plugin/") && name.endsWith(`/${pluginId}`));
    });
  }
}

function namesIn({ instances }: Config, pluginId: string): string[] {
  return instances.filter(({ plugin }) => plugin === pluginId).map(({ name }) => name);
}
