// The settings that pages have controls of their own for. libs/settings has them all, but its types need Node's.

export interface HardwareSettings {
  readonly rows: number;
  readonly cols: number;
  readonly chain_length: number;
  readonly parallel: number;
  readonly hardware_mapping: string;
  readonly led_rgb_sequence: string;
  readonly orientation: string | number;
}

export interface VegasSettings {
  readonly scroll_speed: number;
  readonly separator_width: number;
  readonly target_fps: number;
  readonly plugin_order: readonly string[];
  readonly excluded_plugins: readonly string[];
  readonly live_in_ticker: boolean;
  readonly live_weight: number;
}

export interface SignSettings {
  readonly timezone: string;
  readonly location?: { readonly latitude: number; readonly longitude: number };
  readonly display: {
    readonly hardware: HardwareSettings;
    readonly plugin_rotation_order: readonly string[];
    readonly vegas_scroll: VegasSettings;
  };
}
