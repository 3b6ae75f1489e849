import { Injectable } from "@nestjs/common";
import * as z from "zod";
import type { ConfigSchema } from "@glowsign/manifest";
import type { PluginSchema } from "@glowsign/proto/settings";
import { SchemaClient } from "@glowsign/rpc";
import { Log } from "@glowsign/service";
import type { ResultAsync, Status } from "@glowsign/status";
import { DataFolder } from "../../disk/data-folder.js";
import { StateFile } from "../../disk/state-file.js";
import { keysOf } from "./schema-keys.js";
import { type Knowledge, schemaOfSign } from "./sections.js";

const ASK_DEADLINE_MS = 2000;
/** Long enough for a runner that is being restarted. */
const WAIT_DEADLINE_MS = 5000;
const MOST_REMEMBERED = 100;

const pageSchema = z.object({ plugin: z.string(), schema_json: z.string(), secret_keys: z.array(z.string()) });
type Page = z.output<typeof pageSchema>;

/** Plugins' schemas, from the runner. They are remembered, so that secrets are known while it or a plugin is away. */
@Injectable()
export class SchemaBook {
  private readonly file: StateFile<{ pages: Page[] }>;
  private loading: Promise<void> | undefined;
  private readonly parsed = new WeakMap<Page, ConfigSchema>();

  constructor(
    private readonly runner: SchemaClient,
    private readonly log: Log,
    folder: DataFolder,
  ) {
    this.file = new StateFile(folder.pluginSchemas, z.object({ pages: z.array(pageSchema).default([]) }));
  }

  /** For a save that cannot do without the runner, so that it does not hold up other saves while it waits. */
  awaitRunner(): ResultAsync<unknown, Status> {
    return this.runner.getSchemas({ plugins: [] }, { deadlineMs: WAIT_DEADLINE_MS });
  }

  /** All that is remembered, with these plugins' schemas brought up to date if the runner answers. */
  async consult(plugins: readonly string[]): Promise<Knowledge> {
    await (this.loading ??= this.file.load());
    const current = await this.ask([...new Set(plugins)]);
    const pages = withPages(this.file.value.pages, current);
    if (pages !== this.file.value.pages && !this.file.damage) {
      const written = await this.file.change((latest) => ({ pages: withPages(latest.pages, current) }));
      if (written.isErr()) this.log.warn(written.error);
    }
    const isCurrent = (page: Page): boolean => current.some(({ plugin }) => plugin === page.plugin);
    return {
      schemas: new Map(pages.map((page) => [page.plugin, { schema: this.schemaOf(page), isCurrent: isCurrent(page) }])),
      secretKeys: new Set([...keysOf(schemaOfSign()).secret, ...pages.flatMap((page) => page.secret_keys)]),
    };
  }

  private async ask(plugins: string[]): Promise<PluginSchema[]> {
    if (plugins.length === 0) return [];
    const failFast = plugins.every((plugin) => this.file.value.pages.some((page) => page.plugin === plugin));
    const answer = await this.runner.getSchemas({ plugins }, { deadlineMs: ASK_DEADLINE_MS, failFast });
    return answer.isOk() ? answer.value.schemas : [];
  }

  private schemaOf(page: Page): ConfigSchema {
    const schema = this.parsed.get(page) ?? (JSON.parse(page.schema_json) as ConfigSchema);
    this.parsed.set(page, schema);
    return schema;
  }
}

/** The same list if there is nothing new. A key that a new version drops is still known to have been secret. */
function withPages(pages: Page[], schemas: readonly PluginSchema[]): Page[] {
  const fresh = schemas.flatMap(({ plugin, schemaJson }) => {
    const known = pages.find((page) => page.plugin === plugin);
    if (known?.schema_json === schemaJson) return [];
    const { secret } = keysOf(JSON.parse(schemaJson) as ConfigSchema);
    return { plugin, schema_json: schemaJson, secret_keys: [...new Set([...(known?.secret_keys ?? []), ...secret])] };
  });
  if (fresh.length === 0) return pages;
  const others = pages.filter((page) => !fresh.some(({ plugin }) => plugin === page.plugin));
  const isAsked = (page: Page): boolean => schemas.some(({ plugin }) => plugin === page.plugin);
  return [...others.filter((page) => !isAsked(page)).slice(-MOST_REMEMBERED), ...others.filter(isAsked), ...fresh];
}
