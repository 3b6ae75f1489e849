import {
  type ImportLedMatrixRequest,
  type ImportLedMatrixResponse,
  ImportServiceService,
} from "@glowsign/proto/imports";
import { RpcController } from "@glowsign/rpc";
import { Clock, Environment } from "@glowsign/service";
import type { Result, Status } from "@glowsign/status";
import { ConfigWriter } from "../settings/saving/config.writer.js";
import { TextEditor } from "../settings/saving/text.editor.js";
import { SecretVault } from "../settings/secrets/secret.vault.js";

@RpcController(ImportServiceService)
export class ImportController {
  constructor(
    private readonly writer: ConfigWriter,
    private readonly texts: TextEditor,
    private readonly vault: SecretVault,
    private readonly environment: Environment,
    private readonly clock: Clock,
  ) {}

  async importLedMatrix(request: ImportLedMatrixRequest): Promise<Result<ImportLedMatrixResponse, Status>> {
    const { importLedMatrix } = await import("./import-ledmatrix.js");
    const { text, file } = await this.writer.standing();
    return importLedMatrix(request, {
      dataDir: this.environment.dataDir,
      text,
      written: file.written,
      secrets: this.vault.secrets,
      epochMs: this.clock.epochMs(),
      replace: async (imported) => this.texts.replace({ text: imported, secrets: {} }, request.author),
    }).map((reply) => ({ replyJson: JSON.stringify(reply) }));
  }
}
