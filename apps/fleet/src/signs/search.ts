import * as z from "zod";

export const pageShape = {
  offset: z.coerce.number().int().min(0).default(0).describe("How many to skip."),
  limit: z.coerce.number().int().min(1).max(1000).default(100).describe("How many to give."),
};

export interface PageWish {
  readonly offset: number;
  readonly limit: number;
}

/** A test of whether every word of a search is somewhere in some texts, in any case. */
export function matcherOf(search: string): (...texts: readonly (string | undefined)[]) => boolean {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0) return () => true;
  return (...texts) => {
    const all = texts.join(" ").toLowerCase();
    return words.every((word) => all.includes(word));
  };
}

export function pageOf<T>(all: readonly T[], { offset, limit }: PageWish): { page: T[]; nextOffset: number | null } {
  return { page: all.slice(offset, offset + limit), nextOffset: offset + limit < all.length ? offset + limit : null };
}
