import { KEEP_ALIVE_MS } from "@glowsign/api";
import { checkSession } from "./call-api.js";
import { eventDecoder } from "./event-decoder.js";
import { pause } from "./pause.js";
import { apiUrl } from "./site.js";

const FIRST_RETRY_MS = 250;
const LONGEST_RETRY_MS = 3000;
/** A connection that drops without a word, as when a phone changes network, shows only as silence. */
const MOST_MISSED_HEARTBEATS = 2.5;

export interface StreamReader {
  readonly heartbeatMs: number;
  /** Called for each new connection. Gives what takes its bytes. */
  readonly onOpen: () => (chunk: Uint8Array) => void;
  /** The connection is being made again. */
  readonly onLost?: () => void;
}

export interface EventReader {
  readonly onEvent: (name: string, data: unknown) => void;
  readonly onOpen?: () => void;
  readonly onLost?: () => void;
}

/** Reads an endless reply until the signal is aborted, connecting again whenever it is lost. */
export async function followStream(path: string, reader: StreamReader, signal: AbortSignal): Promise<void> {
  let retryMs = FIRST_RETRY_MS;
  const onOpen: StreamReader["onOpen"] = () => {
    retryMs = FIRST_RETRY_MS;
    return reader.onOpen();
  };
  for (;;) {
    await readOnce(path, { ...reader, onOpen }, signal).catch(() => undefined);
    if (signal.aborted) return;
    reader.onLost?.();
    await pause(retryMs, signal);
    retryMs = Math.min(retryMs * 2, LONGEST_RETRY_MS);
  }
}

/** The same for server-sent events whose data is JSON. An `EventSource` would not tell of a 401 or of silence. */
export function followEvents(path: string, reader: EventReader, signal: AbortSignal): Promise<void> {
  const onOpen: StreamReader["onOpen"] = () => {
    reader.onOpen?.();
    return eventDecoder(reader.onEvent);
  };
  return followStream(path, { heartbeatMs: KEEP_ALIVE_MS, onOpen, onLost: reader.onLost }, signal);
}

async function readOnce(path: string, { heartbeatMs, onOpen }: StreamReader, signal: AbortSignal): Promise<void> {
  const connection = new AbortController();
  const hangUpOnSilence = (): number =>
    window.setTimeout(() => connection.abort(), heartbeatMs * MOST_MISSED_HEARTBEATS);
  let silence = hangUpOnSilence();
  try {
    const response = await fetch(apiUrl(path), {
      signal: AbortSignal.any([signal, connection.signal]),
      cache: "no-store",
    });
    if (response.status === 401 || response.status === 403) checkSession();
    if (!response.ok || !response.body) return;
    const [body, onChunk] = [response.body.getReader(), onOpen()];
    for (let chunk = await body.read(); !chunk.done; chunk = await body.read()) {
      clearTimeout(silence);
      silence = hangUpOnSilence();
      onChunk(chunk.value);
    }
  } finally {
    clearTimeout(silence);
    connection.abort();
  }
}
