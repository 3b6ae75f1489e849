// Moving over from LEDMatrix. `POST /import/ledmatrix/plan` changes nothing, and `POST /import/ledmatrix` does it.

export interface ImportRequest {
  /** The text of LEDMatrix's config.json. */
  readonly config: string;
  /** The text of its config_secrets.json. */
  readonly secrets?: string;
}

export interface ImportedInstance {
  readonly name: string;
  readonly plugin: string;
  readonly enabled: boolean;
  /** The section of LEDMatrix's file that it was made from. Empty if it was added, so that something plays. */
  readonly from: string;
}

export interface CarriedSetting {
  /** Its path in LEDMatrix's file, such as `nhl_scoreboard.favorite_teams[0]`. */
  readonly from: string;
  /** The path in ours that it went into, or that it decided. */
  readonly to: string;
}

/** Settings that could not come over for the same reason. */
export interface LeftBehind {
  readonly reason: string;
  /** A path stands for everything under it. One in the secrets file starts with `secrets:`. */
  readonly settings: readonly string[];
}

/** Every value in the two files is under `carried` or `left_behind`. */
export interface ImportPlan {
  /** The sign's own sections that are replaced, such as `display.hardware`. Others stay as they are. */
  readonly sections: readonly string[];
  readonly instances: readonly ImportedInstance[];
  /** The instances that the sign had, which all give way. */
  readonly replaced_instances: readonly string[];
  /** What the owner has to do afterwards. */
  readonly to_do: readonly string[];
  readonly carried: readonly CarriedSetting[];
  readonly left_behind: readonly LeftBehind[];
}

export interface ImportReply extends ImportPlan {
  readonly applied: boolean;
  /** The file in the data folder that holds the settings that were replaced. Null if none were. */
  readonly copy: string | null;
}
