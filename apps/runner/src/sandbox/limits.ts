/** Computing is counted in the processor's time, so a busy machine does not use up a plugin's share. */
export interface SandboxLimits {
  /** For `update` and the other hooks that may wait: the time in all, apart from waiting for a worker. */
  readonly updateMs: number;
  /** How much of that may be computing. */
  readonly updateComputeMs: number;
  /** For `render` with the drawing of its scene, and for each of the other calls. */
  readonly renderComputeMs: number;
  /** How long a call may hold the shared worker at a stretch. Past it, the call starts again on the second worker. */
  readonly sliceMs: number;
  /** How long past its time a call may take to stop before its worker is terminated. */
  readonly graceMs: number;
  /** When a worker that is not needed is ended. */
  readonly idleMs: number;
  /** How many instances a worker keeps set up. The others are set up again when they are called. */
  readonly residentInstances: number;
  /** While it keeps that many, how long their calls may go ahead before the next in order has its turn. */
  readonly residentsFirstMs: number;
}

export const DEFAULT_LIMITS: SandboxLimits = {
  updateMs: 30_000,
  updateComputeMs: 5000,
  renderComputeMs: 2000,
  sliceMs: 400,
  graceMs: 200,
  idleMs: 15_000,
  residentInstances: 24,
  residentsFirstMs: 100,
};

export const MB = 1024 * 1024;

export const MAX_DATA_BYTES = 10 * MB;
export const MAX_SCENE_BYTES = 4 * MB;
/** Of the small hooks' answers. */
export const MAX_ANSWER_BYTES = 256 * 1024;
export const MAX_FIELDS = 200;
export const MAX_FIELD_LENGTH = 2000;
/** An instance that looks for more of the others' fields than this, or for a longer name, is taken to read them all. */
export const MAX_WATCHED_FIELDS = 100;
export const MAX_WATCHED_NAME_LENGTH = 200;

/** One call's requests to the host: in all, unanswered at one time, and the size of the unanswered ones. */
export const MAX_REQUESTS = 2000;
export const MAX_OPEN_REQUESTS = 500;
export const MAX_OPEN_REQUEST_BYTES = 8 * MB;
/** How many of an instance's requests the host works on at once. */
export const CONCURRENT_REQUESTS = 8;

export const MAX_LOG_LINE_LENGTH = 2000;
export const MAX_LOG_LINES = 100;
export const LOG_WINDOW_MS = 10_000;

export function sizeInWords(bytes: number): string {
  return bytes >= MB ? `${bytes / MB} MB` : `${bytes / 1024} KB`;
}
