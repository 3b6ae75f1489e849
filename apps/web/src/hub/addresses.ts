// A sign and a group have the same path among the pages as in the API.

export function signPath(id: string): string {
  return `/signs/${encodeURIComponent(id)}`;
}

export function groupPath(name: string): string {
  return `/groups/${encodeURIComponent(name)}`;
}
