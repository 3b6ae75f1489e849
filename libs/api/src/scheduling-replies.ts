// Durations are in seconds, and times in ISO 8601.

export type OnDemandInfo =
  | { readonly active: false }
  | {
      readonly active: true;
      readonly mode: string;
      /** Null, as is `remaining`, if it has no end. */
      readonly duration: number | null;
      readonly elapsed: number;
      readonly remaining: number | null;
      readonly pinned: boolean;
    };

export interface ClearReply {
  readonly success: true;
  readonly message: string;
}

export interface ShowReply extends ClearReply {
  readonly info: OnDemandInfo;
}

export interface WishReply {
  readonly mode: string;
  /** Null for the mode's own, and for a pinned one. */
  readonly duration: number | null;
  readonly pinned: boolean;
}

export interface QueueReply {
  readonly queue: readonly WishReply[];
}

export type ModeStanding = "ready" | "disabled" | "loading" | "failing" | "empty" | "out-of-hours";

export interface ModesReply {
  readonly modes: readonly {
    readonly name: string;
    readonly instance: string;
    readonly standing: ModeStanding;
    readonly live: boolean;
    readonly duration: number | null;
  }[];
}

export interface HistoryReply {
  readonly entries: readonly {
    readonly time: string;
    readonly requester: string;
    readonly action: string;
    readonly subject: string | null;
  }[];
}

export interface TimedRequestReply extends WishReply {
  readonly id: string;
  readonly queue: boolean;
  readonly at: string | null;
  readonly cron: string | null;
  readonly every_minutes: number | null;
  readonly skip_when_dark: boolean;
  readonly requester: string;
  readonly next_at: string | null;
}

export interface TimedRequestsReply {
  readonly requests: readonly TimedRequestReply[];
}

export interface MessageReply {
  readonly text: string | null;
  readonly color: string | null;
  readonly icon: string | null;
  readonly progress: number | null;
}

export interface NotifyReply {
  readonly id: string;
}

export interface DismissReply {
  readonly count: number;
}

export interface NotificationsReply {
  readonly notifications: readonly (MessageReply & {
    readonly id: string;
    readonly urgent: boolean;
    readonly hold: boolean;
    readonly on_screen: boolean;
    readonly requester: string;
  })[];
}

/** A scene has no `text`. */
export interface PushedPageReply extends MessageReply {
  readonly name: string;
  readonly duration: number | null;
  readonly expires_at: string | null;
  readonly requester: string;
}

export interface PushedPagesReply {
  readonly pages: readonly PushedPageReply[];
}

/** In minutes since midnight, as the clocks read in the sign's zone. */
export interface LitSpan {
  readonly from_minute: number;
  readonly until_minute: number;
  readonly brightness: number;
  readonly dimmed: boolean;
}

export interface LitDay {
  readonly date: string;
  readonly weekday: string;
  /** The rest of the day is dark. */
  readonly spans: readonly LitSpan[];
}

export interface HoursPreviewReply {
  /** Seven, from today on. */
  readonly days: readonly LitDay[];
  readonly now_minute: number;
}
