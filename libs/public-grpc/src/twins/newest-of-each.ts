/** Reads `source` at full speed, and keeps only the newest item of each key until it is asked for. */
export async function* newestOfEach<T>(source: AsyncIterable<T>, keyOf: (item: T) => string): AsyncGenerator<T, void> {
  const unread = new Map<string, T>();
  const progress = { isOver: false, wake: (): void => undefined };
  const reading = (async () => {
    for await (const item of source) {
      unread.set(keyOf(item), item);
      progress.wake();
    }
  })();
  const finish = (): void => {
    progress.isOver = true;
    progress.wake();
  };
  reading.then(finish, finish);

  while (!progress.isOver || unread.size > 0) {
    if (unread.size === 0) await new Promise<void>((woken) => (progress.wake = woken));
    for (const [key, item] of unread) {
      unread.delete(key);
      yield item;
    }
  }
  await reading;
}
