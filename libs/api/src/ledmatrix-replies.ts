export interface OnDemandStateReply {
  readonly state: {
    readonly active: boolean;
    readonly mode: string | null;
    /** The instance that the mode belongs to. */
    readonly plugin_id: string | null;
    /** Seconds. Null, as is `remaining`, if it has no end. */
    readonly duration: number | null;
    readonly remaining: number | null;
    readonly pinned: boolean;
  };
}

export interface CurrentFrameReply {
  /** Seconds since 1970. */
  readonly timestamp: number;
  readonly width: number;
  readonly height: number;
  /** A PNG, in base64. */
  readonly image: string;
}
