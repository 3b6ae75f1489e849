import { err, ok, type Result, type Status, status } from "@glowsign/status";

/** REDIS_URL as ioredis takes it. No message repeats it, since it may hold a password. */
export function redisAddress(written: string, password = ""): Result<string, Status> {
  if (/^(unix:\/\/|unix:)?\//.test(written)) return ok(written.replace(/^unix:(\/\/)?/, ""));
  if (/^rediss?:\/\//.test(written) && URL.canParse(written)) {
    const url = new URL(written);
    url.password ||= encodeURIComponent(password);
    return ok(url.href);
  }
  const hint = "Set it to redis://HOST:PORT or a socket's path, or unset it, and restart.";
  return err(status("FAILED_PRECONDITION", "INVALID_REDIS_URL", "REDIS_URL is not a Redis address.", { hint }));
}
