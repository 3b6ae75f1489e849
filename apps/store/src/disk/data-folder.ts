import { chmod, mkdir, readdir, stat } from "node:fs/promises";
import { basename, join } from "node:path";
import type { Provider } from "@nestjs/common";
import { markFolderFormat, sweepLeftovers } from "@glowsign/files";
import { Environment, Log } from "@glowsign/service";
import { CONFIG_FILE_NAME } from "@glowsign/settings";
import { mendFromSpare, SPARE } from "./spares.js";

export const PRIVATE_FILE = { mode: 0o600 };
const PRIVATE_FOLDER_MODE = 0o700;
const SET_GROUP_ID = 0o2000;
const OTHERS = 0o007;

/** Where the store's files are. */
export class DataFolder {
  readonly accounts: string;
  readonly config: string;
  readonly fonts: string;
  readonly history: string;
  readonly installs: string;
  readonly lastGoodConfig: string;
  readonly membership: string;
  readonly ownerToken: string;
  readonly pluginSchemas: string;
  readonly presets: string;
  readonly records: string;
  readonly restorePlan: string;
  readonly restores: string;
  readonly secrets: string;
  readonly uploads: string;

  constructor(readonly dataDir: string) {
    this.accounts = join(dataDir, "store", "accounts.json");
    this.config = join(dataDir, CONFIG_FILE_NAME);
    this.fonts = join(dataDir, "fonts");
    this.history = join(dataDir, "store", "history");
    this.installs = join(dataDir, "store", "installs");
    this.lastGoodConfig = join(dataDir, "store", "last-good-config.json");
    this.membership = join(dataDir, "store", "fleet.json");
    this.ownerToken = join(dataDir, "store", "owner-token");
    this.pluginSchemas = join(dataDir, "store", "plugin-schemas.json");
    this.presets = join(dataDir, "store", "presets.json");
    this.records = join(dataDir, "store", "records");
    this.restorePlan = join(dataDir, "store", "restore.json");
    this.restores = join(dataDir, "store", "restores");
    this.secrets = join(dataDir, "store", "secrets.json");
    this.uploads = join(dataDir, "uploads");
  }

  /** A sign has to play from a full or read-only disk, so a folder that cannot be made is left for a write to report. */
  static async open(dataDir: string, log: Log): Promise<DataFolder> {
    const folder = new DataFolder(dataDir);
    const privateFolders = [join(dataDir, "store"), folder.history, folder.records, folder.installs];
    await Promise.allSettled(
      [...privateFolders, folder.fonts, folder.uploads].map((path) => mkdir(path, { recursive: true })),
    );
    await Promise.allSettled(privateFolders.map((path) => chmod(path, PRIVATE_FOLDER_MODE)));
    await Promise.all([dataDir, folder.fonts, folder.uploads, ...privateFolders].map(sweepLeftovers));
    await markFolderFormat(dataDir).unwrapOr(undefined);
    await folder.mend(log);
    return folder;
  }

  /** Puts right each of the store's own JSON files that is damaged, and gives a spare to each that has none. */
  async mend(log: Log): Promise<void> {
    for (const folder of [join(this.dataDir, "store"), this.installs]) {
      const paths = (await readdir(folder).catch(() => [])).map((name) => join(folder, basename(name, SPARE)));
      for (const path of new Set(paths))
        if (path.endsWith(".json") && path !== this.lastGoodConfig) await mendFromSpare(path, log);
    }
  }

  /** config.json is private, unless `glowsign init` has shared the folder with the host's user and shut others out. */
  async configMode(): Promise<number> {
    const { mode } = await stat(this.dataDir).catch(() => ({ mode: 0 }));
    return (mode & (SET_GROUP_ID | OTHERS)) === SET_GROUP_ID ? 0o664 : PRIVATE_FILE.mode;
  }
}

export const DATA_FOLDER_PROVIDER: Provider = {
  provide: DataFolder,
  inject: [Environment, Log],
  useFactory: ({ dataDir }: Environment, log: Log) => DataFolder.open(dataDir, log),
};
