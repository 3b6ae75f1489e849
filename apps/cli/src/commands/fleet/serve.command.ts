import type { Command } from "commander";
import { defaultHubDataDir } from "../../data-folder/data-folder.js";
import { addFrontDoorOptions } from "../../launcher/front-door.js";
import type { HubOptions } from "../../serve/serve-hub.js";
import { addCommand, dataDirOption, finish } from "../command-parts.js";
import { addListenOptions } from "../listen-options.js";

export function addFleetServeCommand(fleet: Command): void {
  const command = addCommand(fleet, "serve", {
    description: "Run a hub until it is stopped, with a private Redis unless REDIS_URL names one",
    examples: ["fleet serve", "fleet serve --host 0.0.0.0 --tls-cert hub.pem --tls-key hub.key"],
  }).addOption(dataDirOption("where the private Redis keeps the hub's state").default(defaultHubDataDir()));
  addFrontDoorOptions(addListenOptions(command)).action(async (options: HubOptions) => {
    const { serveHub } = await import("../../serve/serve-hub.js");
    await finish(serveHub(options));
    // With Redis away, BullMQ would go on waiting for it.
    process.exit();
  });
}
