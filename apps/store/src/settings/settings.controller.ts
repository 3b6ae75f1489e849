import { isDeepStrictEqual } from "node:util";
import {
  type InstanceEntry,
  SettingsServiceService,
  type WatchInstancesResponse,
  type WatchSettingsResponse,
} from "@glowsign/proto/store";
import { type Call, RpcController, type Stream, toFailure } from "@glowsign/rpc";
import type { Instance } from "@glowsign/settings";
import { ok } from "@glowsign/status";
import { signSettingsFor } from "./secrets/sign-secrets.js";
import { SettingsService, type SettingsState, warningsOf } from "./settings.service.js";

@RpcController(SettingsServiceService)
export class SettingsController {
  constructor(private readonly settings: SettingsService) {}

  watchSettings(_request: unknown, { signal, caller }: Call): Stream<WatchSettingsResponse> {
    return this.changesOf(signal, ({ config, file, error }) => ({
      signJson: JSON.stringify(signSettingsFor(caller, config.sign)),
      revision: caller === "gateway" ? file.revision : "",
      instances: config.instances.map(entryOf),
      error: error && toFailure(error),
      warnings: warningsOf(config).map((warning) => toFailure(warning)),
    }));
  }

  watchInstances(_request: unknown, { signal, caller }: Call): Stream<WatchInstancesResponse> {
    return this.changesOf(signal, ({ config }) => ({
      signJson: JSON.stringify(signSettingsFor(caller, config.sign)),
      instances: config.instances.map((instance) => ({
        entry: entryOf(instance),
        settingsJson: JSON.stringify(instance.settings),
        secrets: [...(instance.secrets ?? [])],
        error: instance.error && toFailure(instance.error),
      })),
    }));
  }

  /** A watcher hears nothing of an edit that leaves its own view as it was. */
  private async *changesOf<View>(signal: AbortSignal, viewOf: (state: SettingsState) => View): Stream<View> {
    let sent: View | undefined;
    for await (const state of this.settings.state.watch(signal)) {
      const view = viewOf(state);
      if (!isDeepStrictEqual(view, sent)) yield ok((sent = view));
    }
  }
}

export function entryOf({ name, plugin, enabled }: Instance): InstanceEntry {
  return { name, plugin, enabled };
}
