import { setTimeout as sleep } from "node:timers/promises";
import { FRAMES_PER_SECOND } from "./visualise.js";

/** A little short, so that a sound card whose clock runs fast never gets ahead of the picture. */
const FRAME_MS = 0.99 * (1000 / FRAMES_PER_SECOND);
/** Less than the sign's own patience with a stream. */
const PAUSE_MS = 1500;

/** Plays a file at its true speed, and spreads out the bursts in which a recorder gives its sound. */
export async function* inRealTime<T>(frames: AsyncIterable<T>): AsyncGenerator<T, void> {
  // A recorder starts when this process does, so what it has heard since then is late already, and is not waited for.
  let dueMs = 0;
  let askedMs = performance.now();
  for await (const frame of frames) {
    const nowMs = performance.now();
    if (nowMs - askedMs > FRAME_MS) dueMs = Math.max(dueMs, nowMs);
    if (dueMs > nowMs) await sleep(dueMs - nowMs);
    yield frame;
    dueMs += FRAME_MS;
    askedMs = performance.now();
  }
}

/** Cuts a stream wherever it pauses. Each spell has to be read to its end before the next is asked for. */
export async function* spellsOf<T>(frames: AsyncIterator<T>): AsyncGenerator<AsyncIterable<T>, void> {
  let coming = frames.next();
  const spell = async function* (): AsyncGenerator<T, void> {
    for (let next = await unlessPaused(coming); next && !next.done; next = await unlessPaused(coming)) {
      yield next.value;
      coming = frames.next();
    }
  };
  while (!(await coming).done) yield spell();
}

function unlessPaused<T>(coming: Promise<T>): Promise<T | undefined> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => resolve(undefined), PAUSE_MS);
    void coming.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
