const NUMBER = new Intl.NumberFormat();

export function figure(count: number): string {
  return NUMBER.format(count);
}

/** 1 sign, or 2,000 signs. */
export function counted(count: number, noun: string): string {
  return `${figure(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function revisionName(revision: number): string {
  return revision === 0 ? "No settings" : `Revision ${revision}`;
}
