import { keepPreviousData, useQuery } from "@tanstack/react-query";
import type { FleetSignReply } from "@glowsign/api";
import { fetchFile } from "../../api/call-api.js";
import { signPath } from "../addresses.js";

/** The hub keeps one for as long. */
const FRESH_MS = 60_000;
/** The hub may have to ask the sign, and a browser has only six connections to it for everything. */
const MOST_AT_ONCE = 3;

let underWay = 0;
const waiting: (() => void)[] = [];

async function inTurn<T>(work: () => Promise<T>): Promise<T> {
  if (underWay < MOST_AT_ONCE) underWay++;
  else await new Promise<void>((start) => waiting.push(start));
  try {
    return await work();
  } finally {
    const next = waiting.shift();
    if (next) next();
    else underWay--;
  }
}

async function fetchPicture(id: string, signal: AbortSignal): Promise<ImageData | null> {
  const png = await fetchFile("GET", `${signPath(id)}/thumbnail.png?optional=true`, undefined, signal);
  if (png.size === 0) return null;
  const bitmap = await createImageBitmap(png);
  const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext("2d", { willReadFrequently: true });
  context?.drawImage(bitmap, 0, 0);
  return context?.getImageData(0, 0, bitmap.width, bitmap.height) ?? null;
}

/** A sign's recent picture, or its last one if it is offline. Null if there is none, and undefined until that is known. */
export function useThumbnail({ id, online }: FleetSignReply, enabled: boolean): ImageData | null | undefined {
  const { data, isError } = useQuery({
    queryKey: ["thumbnail", id, online],
    queryFn: ({ signal }) => inTurn(() => fetchPicture(id, signal)),
    enabled,
    staleTime: FRESH_MS,
    gcTime: FRESH_MS,
    refetchOnWindowFocus: true,
    placeholderData: keepPreviousData,
  });
  return data ?? (isError ? null : data);
}
