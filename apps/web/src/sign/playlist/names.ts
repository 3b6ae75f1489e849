/** `clock`, or else `clock-2` and so on. */
export function freeName(plugin: string, taken: readonly string[]): string {
  let name = plugin;
  for (let number = 2; taken.includes(name); number++) name = `${plugin}-${number}`;
  return name;
}

/**
 * The `plugin_rotation_order` for instances in this order. The present one may also name modes, to order them within
 * their instance, and that is kept.
 */
export function rotationOrder(instances: readonly string[], present: readonly string[]): string[] {
  const longestFirst = instances.toSorted((one, other) => other.length - one.length);
  const ownerOf = (entry: string): string | undefined =>
    longestFirst.find((instance) => entry === instance || entry.startsWith(`${instance}_`));
  return instances.flatMap((instance) => [
    ...new Set([...present.filter((entry) => ownerOf(entry) === instance), instance]),
  ]);
}
