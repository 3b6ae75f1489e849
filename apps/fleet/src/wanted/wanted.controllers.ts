import { Body, Get, HttpCode, Param, Post, Put, Query } from "@nestjs/common";
import * as z from "zod";
import type { DifferenceReply, RevisionSavedReply, RevisionsReply, WantedConfigReply } from "@glowsign/api";
import { isoTime, textOrNull } from "@glowsign/http";
import { CallerName } from "@glowsign/sign-in";
import { ok, type ResultAsync, safeTryOn, type Status } from "@glowsign/status";
import { HubController, Subject } from "../hub.decorators.js";
import { Database } from "../storage/database.js";
import { REVISIONS } from "../storage/layout.js";
import { differenceOf } from "./difference.js";
import { editedLayer } from "./draft.js";
import type { Editor } from "./editor.js";
import { GroupEditor } from "./group.editor.js";
import { type RestoreRequest, restoreSchema, revisionNumber, type SaveRequest, saveSchema } from "./requests.js";
import { keptNumbers, readLayer, readRevision, type Revision, revisionField } from "./revision.js";
import { SignEditor } from "./sign.editor.js";

const differenceQuery = z.object({
  from: revisionNumber.optional().describe("The revision to compare with. By default, the one that it was based on."),
});

/** A group and a sign have the same routes for what is wanted of them. */
abstract class WantedController {
  constructor(
    private readonly editor: Editor,
    private readonly database: Database,
  ) {}

  @Get("config")
  config(@Subject() key: string): ResultAsync<WantedConfigReply, Status> {
    return this.read(key).map(toReply);
  }

  @Put("config")
  save(
    @Subject() key: string,
    @Body({ schema: saveSchema }) body: SaveRequest,
    @CallerName() author: string,
  ): ResultAsync<RevisionSavedReply, Status> {
    return this.editor.save(key, {
      ...body,
      author,
      action: "config.save",
      layerFrom: (now) => editedLayer(now, body),
    });
  }

  @Get("revisions")
  revisions(@Subject() key: string): ResultAsync<RevisionsReply, Status> {
    return safeTryOn(this, async function* () {
      const { scope, inForce, lastNumber } = yield* this.editor.historyOf(key);
      const fields = keptNumbers(lastNumber, inForce).map((number) => revisionField(scope, number));
      const revisions = (yield* this.database.some(REVISIONS, fields))
        .filter((revision) => revision !== undefined)
        .map(({ number, basedOn, author, epochMs, note = "", rolloutId = "" }) => ({
          revision: number,
          based_on: basedOn,
          author,
          created_at: isoTime(epochMs),
          note: textOrNull(note),
          rollout_id: textOrNull(rolloutId),
        }));
      return ok({ revisions, in_force: inForce });
    });
  }

  @Get("revisions/:number")
  revision(
    @Subject() key: string,
    @Param("number", { schema: revisionNumber }) number: number,
  ): ResultAsync<WantedConfigReply, Status> {
    return this.read(key, number).map(toReply);
  }

  @Get("revisions/:number/difference")
  difference(
    @Subject() key: string,
    @Param("number", { schema: revisionNumber }) to: number,
    @Query({ schema: differenceQuery }) query: z.output<typeof differenceQuery>,
  ): ResultAsync<DifferenceReply, Status> {
    return safeTryOn(this, async function* () {
      const { scope } = yield* this.editor.historyOf(key);
      const { basedOn, layer } = yield* readRevision(this.database, scope, to);
      const from = query.from ?? basedOn;
      return ok({ from, to, changes: differenceOf(yield* readLayer(this.database, scope, from), layer) });
    });
  }

  @Post("revisions/:number/restore")
  @HttpCode(200)
  restore(
    @Subject() key: string,
    @Param("number", { schema: revisionNumber }) number: number,
    @Body({ schema: restoreSchema }) body: RestoreRequest,
    @CallerName() author: string,
  ): ResultAsync<RevisionSavedReply, Status> {
    const note = body.note ?? `Back to revision ${number}`;
    return this.read(key, number).andThen(({ layer }) =>
      this.editor.save(key, { ...body, note, author, action: "config.restore", layerFrom: () => layer }),
    );
  }

  private read(key: string, number?: number): ResultAsync<Revision, Status> {
    return this.editor
      .historyOf(key)
      .andThen(({ scope, inForce }) => readRevision(this.database, scope, number ?? inForce));
  }
}

@HubController("groups/:name")
export class GroupConfigController extends WantedController {
  // eslint-disable-next-line @typescript-eslint/no-useless-constructor -- it tells Nest which editor to inject
  constructor(editor: GroupEditor, database: Database) {
    super(editor, database);
  }
}

@HubController("signs/:id")
export class SignConfigController extends WantedController {
  // eslint-disable-next-line @typescript-eslint/no-useless-constructor -- it tells Nest which editor to inject
  constructor(editor: SignEditor, database: Database) {
    super(editor, database);
  }
}

function toReply({ number, layer: { config, secrets, variables, pluginVersions } }: Revision): WantedConfigReply {
  return { revision: number, config, secrets: Object.keys(secrets), variables, plugin_versions: pluginVersions };
}
