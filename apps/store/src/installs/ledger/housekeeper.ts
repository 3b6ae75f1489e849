import { Injectable } from "@nestjs/common";
import { Log } from "@glowsign/service";
import { Switchboard } from "../changes/switchboard.js";
import { RegistryReader } from "../market/registry.reader.js";
import { Credentials } from "../sources/credentials.js";
import { Ledger } from "./ledger.js";
import { PackageShelf } from "./package.shelf.js";

/** Removes the packages, staging folders and tokens that nothing refers to any more, as after a power cut. */
@Injectable()
export class Housekeeper {
  constructor(
    private readonly ledger: Ledger,
    private readonly shelf: PackageShelf,
    private readonly switchboard: Switchboard,
    private readonly credentials: Credentials,
    private readonly registries: RegistryReader,
    private readonly log: Log,
  ) {}

  async tidy(isOpen: (operationId: string) => boolean): Promise<void> {
    // An unreadable ledger may yet be mended, and would need its packages.
    if (this.ledger.damage) return;
    await this.shelf.keepStaging(isOpen);
    await this.switchboard.exclusively(() =>
      this.shelf.keepPackages(this.ledger.releases.map(({ packageHash }) => packageHash)),
    );
    // So may the list of registries, which would need their tokens.
    if (this.registries.damage) return;
    const isInUse = (holder: string): boolean =>
      isOpen(holder) ||
      this.registries.urls.includes(holder) ||
      this.ledger.releases.some(({ source }) => source.url === holder);
    const pruned = await this.credentials.keepOnly(isInUse);
    if (pruned.isErr()) this.log.warn(pruned.error);
  }
}
