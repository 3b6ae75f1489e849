import { Body, HttpCode, Post, Query } from "@nestjs/common";
import * as z from "zod";
import type { OperationBegunReply } from "@glowsign/api";
import { ApiController, TakesFile } from "@glowsign/http";
import type { BeginOperationRequest } from "@glowsign/proto/installs";
import { OperationClient } from "@glowsign/rpc";
import { errAsync, type ResultAsync, type Status, status } from "@glowsign/status";

/** For calls that wait on other machines, or on the fetching of a Redis. A store that is down still shows at once. */
export const PATIENTLY = { deadlineMs: 150_000, failFast: true };

const flag = (description: string): z.ZodDefault<z.ZodBoolean> => z.boolean().default(false).describe(description);
const pluginId = z.string().min(1).max(64).describe("The plugin's id.");
export const token = z.string().min(1).max(4096).optional().describe("For a private source. It is kept for updates.");
export const address = z.string().trim().min(1).max(2048);

const wish = {
  version: z.string().min(1).max(100).optional().describe("A version or a range. The default is the newest release."),
  prerelease: flag("Whether a pre-release will do."),
};
const terms = {
  replace: flag("Whether it may replace a plugin of the same id from another source."),
  review: flag("Whether to wait for consent if it asks for any permission."),
};

const fromUrl = z.object({
  repo_url: address.describe("The address of a git repository or of a packed file."),
  plugin_path: z.string().max(512).optional().describe("The plugin's folder in the repository."),
  token,
  ...wish,
  ...terms,
});
const fromRegistry = z.object({
  plugin_id: pluginId,
  registry: address.optional().describe("The registry to take it from, if several list it."),
  ...wish,
  ...terms,
});
const fromFile = z.object({
  replace: z.stringbool().default(false).describe("As for the other installs."),
  review: z.stringbool().default(false).describe("As for the other installs."),
});
const update = z.object({ plugin_id: pluginId, token, ...wish });
const rollback = z.object({ plugin_id: pluginId });
const uninstall = z.object({
  plugin_id: pluginId,
  preserve_config: z.boolean().default(true).describe("False also removes its instances and what they stored."),
});

type Begun = ResultAsync<OperationBegunReply, Status>;

@ApiController("plugins")
export class InstallsController {
  constructor(private readonly operations: OperationClient) {}

  @Post("install-from-url")
  @HttpCode(200)
  installFromUrl(@Body({ schema: fromUrl }) { repo_url, plugin_path, ...rest }: z.output<typeof fromUrl>): Begun {
    return this.begin({ install: { url: repo_url, path: plugin_path, ...rest } });
  }

  @Post("install")
  @HttpCode(200)
  install(@Body({ schema: fromRegistry }) { plugin_id, ...rest }: z.output<typeof fromRegistry>): Begun {
    return this.begin({ install: { pluginId: plugin_id, ...rest } });
  }

  @Post("upload")
  @HttpCode(200)
  @TakesFile()
  upload(@Body() file: unknown, @Query({ schema: fromFile }) query: z.output<typeof fromFile>): Begun {
    if (Buffer.isBuffer(file) && file.length > 0)
      return this.begin({ install: { upload: file, prerelease: true, ...query } });
    const hint = "Send the .tgz as the body, as `curl --data-binary @tide-1.2.0.tgz` does.";
    return errAsync(status("INVALID_ARGUMENT", "INVALID_REQUEST", "The request has no file in it.", { hint }));
  }

  @Post("update")
  @HttpCode(200)
  update(@Body({ schema: update }) { plugin_id, ...rest }: z.output<typeof update>): Begun {
    return this.begin({ update: { pluginId: plugin_id, ...rest } });
  }

  @Post("rollback")
  @HttpCode(200)
  rollback(@Body({ schema: rollback }) { plugin_id }: z.output<typeof rollback>): Begun {
    return this.begin({ rollback: { pluginId: plugin_id } });
  }

  @Post("uninstall")
  @HttpCode(200)
  uninstall(@Body({ schema: uninstall }) { plugin_id, preserve_config }: z.output<typeof uninstall>): Begun {
    return this.begin({ uninstall: { pluginId: plugin_id, purge: !preserve_config } });
  }

  private begin(request: BeginOperationRequest): Begun {
    return this.operations.beginOperation(request, PATIENTLY).map(({ id }) => ({ operation_id: id }));
  }
}
