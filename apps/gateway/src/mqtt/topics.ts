import { machineName } from "@glowsign/network";
import type { MqttSettings } from "@glowsign/settings";

/** Where one sign's messages go. */
export class Topics {
  readonly id: string;
  readonly root: string;
  readonly availability: string;
  /** Where each command is answered. */
  readonly result: string;
  /** Home Assistant says `online` here when it has started. */
  readonly birth: string;
  private readonly discoveryPrefix: string;

  constructor({ id, discovery_prefix }: MqttSettings) {
    this.id = id || machineName();
    this.root = `glowsign/${this.id}`;
    this.availability = `${this.root}/availability`;
    this.result = `${this.root}/result`;
    this.birth = `${discovery_prefix}/status`;
    this.discoveryPrefix = discovery_prefix;
  }

  state(name: string): string {
    return `${this.root}/${name}`;
  }

  command(name: string): string {
    return `${this.root}/set/${name}`;
  }

  /** The name in a command's topic. */
  commandIn(topic: string): string {
    return topic.slice(this.command("").length);
  }

  discovery(platform: string, key: string): string {
    return `${this.discoveryPrefix}/${platform}/glowsign_${this.id}/${key}/config`;
  }
}
