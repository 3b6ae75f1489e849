import { KEEP_ALIVE_EVENT } from "@glowsign/api";

/** Gives what takes the bytes of one stream of server-sent events, whose data is a line of JSON. */
export function eventDecoder(onEvent: (name: string, data: unknown) => void): (chunk: Uint8Array) => void {
  const decoder = new TextDecoder();
  let pending = "";
  return (chunk) => {
    const events = (pending + decoder.decode(chunk, { stream: true })).split("\n\n");
    pending = events.pop() ?? "";
    for (const event of events) {
      const [name = "message", data] = [fieldOf(event, "event"), fieldOf(event, "data")];
      if (data && name !== KEEP_ALIVE_EVENT) onEvent(name, JSON.parse(data));
    }
  };
}

function fieldOf(event: string, name: string): string | undefined {
  const line = event.split("\n").find((line) => line.startsWith(`${name}:`));
  return line?.slice(name.length + 1).trim();
}
