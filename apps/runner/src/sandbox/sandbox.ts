import type {
  CacheOptions,
  Calendar,
  Feed,
  Field,
  FieldValue,
  ImageHandle,
  Plugin,
  Scene,
  SettingsProblem,
  SystemFacts,
} from "glowsign/sdk";
import type { PackedClip } from "@glowsign/playback";
import type { Pace } from "@glowsign/proto/clip";
import type { Size } from "@glowsign/proto/common";
import type { FontData, ImageSource, Picture, PictureRequest } from "@glowsign/raster";
import type { ResultAsync, Status } from "@glowsign/status";
import type { FieldsRead } from "./fields-read.js";

/** A plugin's code, ready to run. */
export interface Bundle {
  /** Names the content of everything that went into it. */
  readonly hash: string;
  readonly code: string;
  readonly sourceMap: string;
  /** The image files that the code imports, by the id in their handles. */
  readonly images: ReadonlyMap<string, Uint8Array>;
}

export interface CodeFolder {
  readonly folder: string;
  readonly entryPoint: string;
  /** The ids that its manifest requires. It may import those that are libraries. */
  readonly imports: readonly string[];
}

export interface Libraries extends Pick<CodeFolder, "imports"> {
  /** Those that the plugin needs, directly or not. */
  readonly byId: ReadonlyMap<string, CodeFolder>;
}

export abstract class Bundler {
  /** `entryPoint` is relative to `folder`, and nothing outside `folder` can be imported but `libraries`. */
  abstract bundle(folder: string, entryPoint: string, libraries?: Libraries): ResultAsync<Bundle, Status>;
}

/** A request as the SDK has put it together. The sandbox has checked its types, and nothing else. */
export interface PluginRequest extends CacheOptions {
  readonly url: string;
  readonly method: "GET" | "POST";
  readonly headers: Readonly<Record<string, string>>;
  readonly body?: string;
}

/** All that a plugin can have done outside its sandbox. Values are JSON text. */
export interface PluginHost {
  /** For `http.text` and `http.json`. */
  fetchText(request: PluginRequest): ResultAsync<string, Status>;
  fetchFeed(request: PluginRequest): ResultAsync<Feed, Status>;
  fetchCalendar(request: PluginRequest, fromEpochMs: number, untilEpochMs: number): ResultAsync<Calendar, Status>;
  fetchImage(request: PluginRequest): ResultAsync<ImageHandle, Status>;
  uploadedImage(name: string): ResultAsync<ImageHandle, Status>;

  cacheGet(key: string): ResultAsync<string | undefined, Status>;
  cacheSet(key: string, json: string, options: CacheOptions): ResultAsync<void, Status>;
  /** One entry, or with no key all of them. Gives the count. */
  cacheInvalidate(key?: string): ResultAsync<number, Status>;
  cacheKeys(): ResultAsync<string[], Status>;

  storageGet(key: string): ResultAsync<string | undefined, Status>;
  storageSet(key: string, json: string): ResultAsync<void, Status>;
  storageDelete(key: string): ResultAsync<boolean, Status>;
  storageKeys(): ResultAsync<string[], Status>;

  system(): ResultAsync<SystemFacts, Status>;
  /** For an image in a scene. */
  picture(source: ImageSource, request: PictureRequest): ResultAsync<Picture, Status>;
  /** The sandbox has already dropped what is too long or too frequent. */
  log(level: "debug" | "info" | "warn" | "error", message: string): void;
}

export interface SandboxSpec {
  /** For messages. */
  readonly name: string;
  readonly bundle: Bundle;
  /** Its calls are expected to be quick before they have shown it. It has the same limits as any other. */
  readonly isTrusted?: boolean;
  readonly memoryLimitMb: number;
  readonly fonts: ReadonlyMap<string, FontData>;
  readonly host: PluginHost;
}

/** What a hook's context is made from. Every call brings all of it, so a sandbox holds nothing that can be lost. */
export interface HookInput {
  readonly configJson: string;
  /** What `update` last returned. */
  readonly dataJson?: string;
  readonly stale: boolean;
  /** For `update`: what was last pushed to the instance, and when. */
  readonly pushed?: { readonly json: string; readonly epochMs: number };
  /** Inside the sandbox, `Date.now()` follows this too. */
  readonly nowEpochMs: number;
  readonly timezone: string;
  readonly locale: string;
  readonly location?: { readonly latitude: number; readonly longitude: number };
  readonly fields: Readonly<Record<string, FieldValue>>;
  /** `demo` stands in for `update`, and no lifecycle hook runs. */
  readonly demo?: boolean;
}

/** The answers of the small, pure hooks, asked together. */
export interface Findings {
  readonly live: boolean | readonly string[];
  readonly fields: readonly Omit<Field, "instance">[];
  /** By mode. */
  readonly durationsMs: ReadonlyMap<string, number>;
  readonly nextUpdateEpochMs?: number;
  readonly nextRenderEpochMs?: number;
}

export interface DrawTarget extends Size {
  readonly pixelsPerSecond: number;
  /** Adds the small mark that says the data is old. */
  readonly markStale: boolean;
  /** The host's own scene, drawn over the plugin's. */
  readonly overlay?: Scene;
  /** `scroll` unrolls the scene into a strip as wide as it needs; `fixed` only tells the plugin. */
  readonly vegas?: "scroll" | "fixed";
  /** Looks for flaws in the layout. */
  readonly audit?: boolean;
}

export interface Drawing {
  readonly clip: PackedClip;
  readonly width: number;
  readonly pace: Pace;
  /** Every string drawn, in order. */
  readonly texts: readonly string[];
  readonly layoutFlaws: readonly string[];
}

export type HookName = keyof Plugin<unknown, unknown> | "format";

/** One instance's sandbox. After an overrun or a crash it is set up again by the next call. */
export interface LoadedPlugin {
  readonly hooks: ReadonlySet<HookName>;
  /** Since it was loaded. */
  readonly cpuMs: number;
  readonly memoryBytes: number;
  /** Whether any hook has yet looked at `now` or at the clock. If not, time alone cannot change what it draws. */
  readonly readsTime: boolean;
  /** A change of any other field cannot change what it draws. */
  readonly fieldsRead: Omit<FieldsRead, "note">;
  validate(input: HookInput): ResultAsync<readonly SettingsProblem[], Status>;
  /** Runs a lifecycle hook, if the plugin has it. */
  notify(
    hook: "onEnable" | "onDisable" | "onConfigChange",
    input: HookInput,
    previousConfigJson?: string,
  ): ResultAsync<void, Status>;
  /** Gives the data as JSON, or undefined if there is none. `inspect` and `draw` work while it waits. */
  update(input: HookInput): ResultAsync<string | undefined, Status>;
  inspect(input: HookInput, modes: readonly string[]): ResultAsync<Findings, Status>;
  /** Renders and rasterizes. Undefined if the mode has nothing to show. */
  draw(input: HookInput, mode: string, target: DrawTarget): ResultAsync<Drawing | undefined, Status>;
  /** For an output format. */
  format(input: HookInput, fields: readonly Field[]): ResultAsync<string, Status>;
  /** Calls under way fail with CANCELLED. */
  unload(): void;
}

/** Runs untrusted code and draws untrusted scenes off the main thread, within the limits on memory and time. */
export abstract class Sandbox {
  abstract load(spec: SandboxSpec): ResultAsync<LoadedPlugin, Status>;
  /** A scene that no plugin made. */
  abstract drawScene(
    sceneJson: string,
    target: DrawTarget,
    host: Pick<PluginHost, "picture">,
  ): ResultAsync<Drawing, Status>;
}
