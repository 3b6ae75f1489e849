import { Injectable } from "@nestjs/common";
import * as z from "zod";
import { Log } from "@glowsign/service";
import { okAsync, type ResultAsync, type Status } from "@glowsign/status";
import { DataFolder } from "../../disk/data-folder.js";
import { StateFile } from "../../disk/state-file.js";

export type SecretValue = string | number;

/** By the mask that stands for each. */
export type Secrets = Readonly<Record<string, SecretValue>>;

export const secretsSchema = z.record(z.string(), z.union([z.string(), z.number()]));

/**
 * The values of the masks in config.json. A new value gets a new mask, is added before the file names it, and is
 * removed after the file has ceased to. So wherever the power is cut, the file finds exactly the secrets that it meant.
 */
@Injectable()
export class SecretVault {
  private readonly file: StateFile<{ secrets: Secrets }>;

  constructor(
    folder: DataFolder,
    private readonly log: Log,
  ) {
    this.file = new StateFile(folder.secrets, z.object({ secrets: secretsSchema.default({}) }));
  }

  get secrets(): Secrets {
    return this.file.value.secrets;
  }

  async load(): Promise<void> {
    await this.file.load();
    if (this.file.damage) this.log.error(this.file.damage);
  }

  add(added: Secrets): ResultAsync<void, Status> {
    if (Object.keys(added).length === 0) return okAsync();
    return this.file.change(({ secrets }) => ({ secrets: { ...secrets, ...added } }));
  }

  hasMoreThan(text: string): boolean {
    return Object.keys(this.secrets).some((mask) => !text.includes(mask));
  }

  /** A mask in a comment counts, so that a line can be commented out and in again. */
  async keepOnlyThoseOf(text: string): Promise<void> {
    const written = await this.file.change(({ secrets }) => ({
      secrets: Object.fromEntries(Object.entries(secrets).filter(([mask]) => text.includes(mask))),
    }));
    if (written.isErr()) this.log.error(written.error);
  }
}
