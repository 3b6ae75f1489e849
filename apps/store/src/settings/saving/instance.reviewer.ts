import { isDeepStrictEqual } from "node:util";
import { Injectable } from "@nestjs/common";
import { fieldName, walkSettings } from "@glowsign/manifest";
import { type Remark, RemarkKind } from "@glowsign/proto/settings";
import { fromFailure, SchemaClient } from "@glowsign/rpc";
import type { Config, Instance } from "@glowsign/settings";
import { okAsync, type ResultAsync, type Status } from "@glowsign/status";
import { entryOf } from "../settings.controller.js";
import type { Finding } from "./findings.js";

export interface Strictness {
  /** Also warn of what is wrong with the instances that have not changed. */
  readonly coversAll?: boolean;
  /** The kinds of remark that do not stop the save. */
  readonly tolerates: readonly RemarkKind[];
}

/** Has the runner check instances against their plugins' schemas and the host's keys. */
@Injectable()
export class InstanceReviewer {
  constructor(private readonly runner: SchemaClient) {}

  /** Switching an instance on or off is no change here, so a broken one can always be switched off. */
  review(before: Config, after: Config, { coversAll, tolerates }: Strictness): ResultAsync<Finding[], Status> {
    const sound = after.instances.filter(({ error }) => !error);
    const earlier = ({ name, plugin }: Instance): Instance | undefined =>
      before.instances.find((each) => each.name === name && each.plugin === plugin);
    const isChanged = (instance: Instance): boolean =>
      !isDeepStrictEqual(earlier(instance)?.settings, instance.settings);
    const drafts = sound.filter((instance) => coversAll === true || isChanged(instance));
    if (drafts.length === 0) return okAsync([]);

    const findingOf = (instance: Instance, { field, kind, failure }: Remark): Finding[] => {
      // An instance can be set up a step at a time while it is switched off.
      const isTolerated = tolerates.includes(kind) || (kind === RemarkKind.MISSING && !instance.enabled);
      const inner = [...walkSettings({}, instance.settings)].find(({ path }) => fieldName(path) === field)?.path ?? [];
      const isError = kind !== RemarkKind.WARNING && !isTolerated && isChanged(instance);
      return failure
        ? [{ status: { ...fromFailure(failure), path: ["plugins", instance.name, ...inner] }, isError }]
        : [];
    };
    const request = {
      // The new ones last, so that they get the blame for a collision of names.
      entries: [...sound.filter(earlier), ...sound.filter((instance) => !earlier(instance))].map(entryOf),
      drafts: drafts.map(({ name, settings, secrets = [] }) => ({
        name,
        settingsJson: JSON.stringify(settings),
        secrets: [...secrets],
      })),
    };
    return this.runner
      .reviewDrafts(request, { failFast: true })
      .map(({ remarks }) =>
        drafts.flatMap((instance) =>
          remarks
            .filter((remark) => remark.instance === instance.name)
            .flatMap((remark) => findingOf(instance, remark)),
        ),
      );
  }
}

/** The entries that have become too malformed to run. */
export function newlyMalformed(before: Config, after: Config): Status[] {
  return after.instances.flatMap(({ name, error }) => {
    const known = before.instances.find((each) => each.name === name)?.error;
    return error && !(known && isDeepStrictEqual(known.path, error.path)) ? [error] : [];
  });
}
