import { Injectable, type OnModuleDestroy, type OnModuleInit } from "@nestjs/common";
import { keepWatching, Latest, SettingsClient, type Watch } from "@glowsign/rpc";
import { fromSignJson, type SignSettings } from "@glowsign/settings";

/** The sign's own settings, for the parts of the gateway that they switch on and off. */
@Injectable()
export class SignSettingsFeed implements OnModuleInit, OnModuleDestroy {
  private readonly latest = new Latest<SignSettings>();
  private watch: Watch | undefined;

  constructor(private readonly store: SettingsClient) {}

  /** Undefined until the store has answered. */
  get current(): SignSettings | undefined {
    return this.latest.value;
  }

  onModuleInit(): void {
    this.watch = keepWatching({
      open: (signal) => this.store.watchSettings({}, { signal }),
      onMessage: ({ signJson }) => this.latest.set(fromSignJson(signJson)),
    });
  }

  onModuleDestroy(): void {
    this.watch?.stop();
  }

  /** Applies the settings, and then the newest each time, never two at once. What it returns stops that. */
  follow(apply: (sign: SignSettings) => Promise<void>): () => Promise<void> {
    const life = new AbortController();
    const following = (async () => {
      for await (const sign of this.latest.watch(life.signal)) await apply(sign);
    })();
    return () => {
      life.abort();
      return following;
    };
  }
}
