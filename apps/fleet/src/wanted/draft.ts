import type { RevisionChange, RevisionSavedReply } from "@glowsign/api";
import { toProblem } from "@glowsign/http";
import { err, ok, type ResultAsync, safeTry, type Status, status } from "@glowsign/status";
import type { Transaction } from "../storage/transaction.js";
import { knownPlugins } from "./bundled-plugins.js";
import { checkLayers } from "./check-layers.js";
import { differenceOf } from "./difference.js";
import { liftSecrets } from "./lift-secrets.js";
import type { RestoreRequest, SaveRequest } from "./requests.js";
import { type Layer, putRevision, type Revision, type Scope } from "./revision.js";
import { type Identity, valuesOf } from "./wanted-state.js";

const PATHS_AUDITED = 10;

/** A change that someone asks for. */
export interface Edit extends RestoreRequest {
  readonly author: string;
  readonly action: "config.save" | "config.restore";
  readonly layerFrom: (inForce: Layer) => Layer;
}

/** An edit that has passed its checks. */
export interface Draft {
  readonly edit: Edit;
  readonly basedOn: number;
  readonly layer: Layer;
  readonly changes: readonly RevisionChange[];
  readonly warnings: readonly Status[];
}

export function editedLayer(inForce: Layer, request: SaveRequest): Layer {
  const secrets = Object.entries({ ...inForce.secrets, ...request.secrets }).filter(([, value]) => value !== "");
  return {
    config: request.config ?? inForce.config,
    secrets: Object.fromEntries(secrets),
    variables: request.variables ?? inForce.variables,
    pluginVersions: request.plugin_versions ?? inForce.pluginVersions,
  };
}

/** `beneath` is the group's layer, for an edit of a sign's. */
export function draftOf(
  edit: Edit,
  inForce: Revision,
  identity: Identity,
  beneath?: Layer,
): ResultAsync<Draft, Status> {
  return safeTry(async function* () {
    if (edit.base_revision !== undefined && edit.base_revision !== inForce.number) {
      const message = `Revision ${inForce.number} is in force now, and not ${edit.base_revision}.`;
      return err(status("ABORTED", "REVISION_CONFLICT", message, { hint: "Read it, and make your change again." }));
    }
    const over = (layer: Layer): Layer[] => (beneath ? [beneath, layer] : [layer]);
    const written = edit.layerFrom(inForce.layer);
    const plugins = await knownPlugins(over(written));
    const layer = yield* liftSecrets(written, beneath?.config ?? {}, plugins);
    const warnings = yield* checkLayers(over(layer), valuesOf(over(layer), identity), plugins);
    return ok({ edit, basedOn: inForce.number, layer, changes: differenceOf(inForce.layer, layer), warnings });
  });
}

export function isToBeSaved({ edit, changes }: Draft): boolean {
  return changes.length > 0 && !edit.dry_run;
}

export function saveDraft(change: Transaction, scope: Scope, draft: Draft, number: number, rolloutId?: string): void {
  const { edit, basedOn, layer, changes } = draft;
  const { author, note, action } = edit;
  putRevision(change, scope, { number, basedOn, author, epochMs: change.nowEpochMs, note, rolloutId, layer });
  const paths = changes.slice(0, PATHS_AUDITED).map(({ path }) => path.slice(0, 100));
  const more = changes.length > PATHS_AUDITED ? ` and ${changes.length - PATHS_AUDITED} more` : "";
  change.audit({ actor: author, action, target: scope, detail: `revision ${number}: ${paths.join(", ")}${more}` });
}

export function replyTo(draft: Draft, revision = draft.basedOn, rolloutId?: string): RevisionSavedReply {
  return { revision, changes: draft.changes, warnings: draft.warnings.map(toProblem), rollout_id: rolloutId ?? null };
}
