import { Injectable } from "@nestjs/common";
import type { JsonObject } from "@glowsign/manifest";
import { Trial, TryPluginRequest } from "@glowsign/proto/plugins";
import type { PreviewInstanceResponse } from "@glowsign/proto/settings";
import { BlobReceiver, PluginClient, toFailure } from "@glowsign/rpc";
import { Clock, Environment } from "@glowsign/service";
import { pictureSize } from "@glowsign/settings";
import { err, ok, type Result, ResultAsync, type Status, status } from "@glowsign/status";
import { MEGABYTE } from "../../disk/read-bounded.js";
import { isManaged } from "../../fleet/managed-edits.js";
import { withMaskedPatches } from "../../fleet/overlay.js";
import { revise, withKeptSecrets } from "../saving/revise.js";
import { maskSettings, unmask } from "../secrets/masks.js";
import { SchemaBook } from "../secrets/schema.book.js";
import { SecretVault } from "../secrets/secret.vault.js";
import { pluginOf } from "../secrets/sections.js";
import { SettingsService } from "../settings.service.js";
import { entryIn, replaced, withEntry, withoutIdentity } from "./entries.js";
import { PreviewQueue } from "./preview-queue.js";

const DEADLINE_MS = 15_000;
const MOST_CLIP_BYTES = 2 * MEGABYTE;

interface Subject {
  readonly id: string;
  readonly settings: JsonObject;
  readonly withheld: readonly Status[];
}

/** Draws unsaved settings through the real plugin. It is done from here so that no secret passes through the gateway. */
@Injectable()
export class Previewer {
  private readonly queue: PreviewQueue;

  constructor(
    private readonly settings: SettingsService,
    private readonly book: SchemaBook,
    private readonly vault: SecretVault,
    private readonly runner: PluginClient,
    private readonly environment: Environment,
    clock: Clock,
  ) {
    this.queue = new PreviewQueue(clock);
  }

  preview(name: string, config: JsonObject, signal: AbortSignal): ResultAsync<PreviewInstanceResponse, Status> {
    return new ResultAsync(this.queue.run(name, () => this.draw(name, config, signal)));
  }

  private async draw(
    name: string,
    config: JsonObject,
    signal: AbortSignal,
  ): Promise<Result<PreviewInstanceResponse, Status>> {
    const { config: inForce, overlay } = this.settings.current;
    const running = inForce.instances.find((each) => each.name === name);
    // Unsaved settings could send a hub's secret elsewhere, so an instance that is all the hub's is drawn as it runs.
    const { id, settings, withheld } =
      running && isManaged(["plugins", name], overlay)
        ? { id: running.plugin, settings: running.settings, withheld: [] }
        : await this.unsaved(name, config);
    const request = TryPluginRequest.create({
      id,
      settingsJson: JSON.stringify(settings),
      secrets: [...(running?.secrets ?? [])],
      sizes: [pictureSize(inForce.sign.display)],
      demo: this.environment.isDemo,
    });
    return this.try(request, signal, withheld);
  }

  /** What the instance would run with if `config` were saved, and why any secret would not be kept. */
  private async unsaved(name: string, config: JsonObject): Promise<Subject> {
    const { file, overlay } = this.settings.current;
    const id = pluginOf(name, replaced(entryIn(file.written, name), config));
    const vault = this.vault.secrets;
    const circumstances = { knowledge: await this.book.consult([id]), vault, given: {}, strays: [] };
    const seen = maskSettings(file.written, circumstances.knowledge);
    const wanted = withEntry(seen, name, replaced(entryIn(seen, name), config));
    const kept = withKeptSecrets(file.written, wanted, "form", circumstances);
    const { written, secrets, lost } = revise(file.written, kept, circumstances, "changed");
    const merged = withMaskedPatches(written, overlay?.wanted);
    const settings = withoutIdentity(unmask(entryIn(merged, name), { ...vault, ...secrets }));
    return { id, settings, withheld: lost.map(({ why }) => why) };
  }

  private async try(
    request: TryPluginRequest,
    signal: AbortSignal,
    withheld: readonly Status[],
  ): Promise<Result<PreviewInstanceResponse, Status>> {
    const receiver = new BlobReceiver();
    const clips: Record<string, Buffer> = {};
    let roomBytes = MOST_CLIP_BYTES;
    for await (const event of this.runner.tryPlugin(request, { signal, deadlineMs: DEADLINE_MS })) {
      if (event.isErr()) return err(event.error.code === "DEADLINE_EXCEEDED" ? tooSlow() : event.error);
      const { chunk, trial } = event.value;
      const blob = chunk && receiver.add(chunk);
      if (blob && blob.bytes.length <= roomBytes) {
        clips[blob.hash] = blob.bytes;
        roomBytes -= blob.bytes.length;
      }
      if (!trial) continue;
      // What the plugin fetched, and its fields, may echo a secret.
      const { error, modes, log } = trial;
      const warnings = [...withheld.map((why) => toFailure(why)), ...trial.warnings];
      return ok({ trial: Trial.create({ error, modes, log, warnings }), clips });
    }
    return err(status("UNAVAILABLE", "SERVICE_UNAVAILABLE", "The runner service is stopping."));
  }
}

function tooSlow(): Status {
  return status(
    "DEADLINE_EXCEEDED",
    "PREVIEW_TIMEOUT",
    `The preview took longer than the limit of ${DEADLINE_MS / 1000} s.`,
    {
      hint: "The service that the plugin calls may be slow. The settings can be saved all the same.",
    },
  );
}
