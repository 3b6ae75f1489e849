import { Injectable } from "@nestjs/common";
import type { Config } from "@glowsign/settings";
import { ok, ResultAsync, safeTryOn, type Status } from "@glowsign/status";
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

  /** The instances' names. It fails as `run` would if config.json cannot be edited, but changes nothing. */
  instancesOf(pluginId: string): ResultAsync<string[], Status> {
    return new ResultAsync(this.writer.standing().then(soundFile)).map(({ config }) => namesIn(config, pluginId));
  }

  /** Storage goes first, because only the settings say whose it is if this is cut off and run again. */
  run(pluginId: string): ResultAsync<void, Status> {
    return safeTryOn(this, async function* () {
      for (const name of yield* this.instancesOf(pluginId))
        yield* await this.records.clear(`plugin/${name}/${pluginId}`);
      yield* this.writer.write(AUTHOR, (standing) =>
        soundFile(standing).map(({ text, written, config }) => ({
          text: rewriteJson(text, written, withoutInstances(written, namesIn(config, pluginId))),
        })),
      );
      return ok();
    });
  }
}

function namesIn({ instances }: Config, pluginId: string): string[] {
  return instances.filter(({ plugin }) => plugin === pluginId).map(({ name }) => name);
}
