import { err, fromThrowable, ok, type Result, type Status, status } from "@glowsign/status";

const parseJson = fromThrowable(
  (text: string): unknown => JSON.parse(text),
  (cause) =>
    status("INVALID_ARGUMENT", "BAD_JSON", "The payload starts like JSON, but is not JSON.", {
      cause,
      hint: 'Send an object, such as {"text": "Hello"}.',
    }),
);

/** A JSON object, as the REST route takes it. Anything else is the value of its main key, if it has one. */
export function bodyIn(payload: string, mainKey?: string): Result<unknown, Status> {
  if (payload.startsWith("{")) return parseJson(payload);
  return ok(mainKey ? { [mainKey]: payload } : {});
}

export function switchIn(payload: string): Result<boolean, Status> {
  if (/^(on|true|1)$/i.test(payload)) return ok(true);
  if (/^(off|false|0)$/i.test(payload)) return ok(false);
  return err(status("INVALID_ARGUMENT", "INVALID_REQUEST", "The payload has to be ON or OFF."));
}

/** Text that is no number stays text, for the route's own check to refuse. */
export function numberIn(payload: string): number | string {
  return /^-?\d+(\.\d+)?$/.test(payload) ? Number(payload) : payload;
}
