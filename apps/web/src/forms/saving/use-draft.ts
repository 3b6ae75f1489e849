import { useState } from "react";
import type { Problem } from "@glowsign/api";
import { useAction } from "../../api/use-action.js";
import { type Clash, rebase, withValueAt } from "../model/changes.js";
import { isSame, type JsonObject } from "../model/json.js";

export const CONFLICT = "SETTINGS_CONFLICT";

export interface Saved {
  readonly config: JsonObject;
  readonly revision: string;
}

export interface DraftSource {
  /** The newest that the page knows. */
  readonly saved: Saved;
  /** Saves `value`, which was made from `base`. */
  readonly write: (value: JsonObject, base: Saved) => Promise<unknown>;
  /** Asks again, which also brings `saved` up to date. */
  readonly reload: () => Promise<Saved | undefined>;
}

export interface Draft {
  readonly value: JsonObject;
  readonly isChanged: boolean;
  readonly isSaving: boolean;
  /** Why the last save failed, until the next change. */
  readonly refusal: Problem | null;
  /** Set while the refusal is a conflict. */
  readonly clashes: readonly Clash[] | undefined;
  readonly change: (value: JsonObject) => void;
  readonly discard: () => void;
  readonly save: () => void;
  /** After a conflict: saves, with my side of each clash. */
  readonly saveMine: () => void;
  /** After a conflict: takes their side of each clash, and keeps my other changes to be saved. */
  readonly takeTheirs: () => void;
}

interface Edit {
  readonly base: Saved;
  readonly value: JsonObject;
}

/** Settings that are being edited. Until they are, they follow the sign; from then on nothing replaces what is typed. */
export function useDraft({ saved, write, reload }: DraftSource): Draft {
  const [edit, setEdit] = useState<Edit>();
  const { base, value } = edit ?? { base: saved, value: saved.config };
  const editOf = (from: Saved, to: JsonObject): Edit | undefined =>
    isSame(to, from.config) ? undefined : { base: from, value: to };

  const saving = useAction(
    async (sent: Edit) => {
      await write(sent.value, sent.base).catch(async (problem: unknown) => {
        if ((problem as Problem).reason === CONFLICT) await reload();
        throw problem;
      });
      const now = (await reload()) ?? saved;
      // What was typed while the save was under way is still to be saved.
      setEdit((latest) => latest && editOf(now, rebase(sent.value, latest.value, now.config).value));
    },
    { done: "Saved", showsProblem: true },
  );

  const replace = (next: Edit | undefined): void => {
    if (saving.isError) saving.reset();
    setEdit(next);
  };
  const merged = rebase(base.config, value, saved.config);
  return {
    value,
    isChanged: edit !== undefined,
    isSaving: saving.isPending,
    refusal: saving.error,
    clashes: saving.error?.reason === CONFLICT ? merged.clashes : undefined,
    change: (next) => replace(editOf(base, next)),
    discard: () => replace(undefined),
    save: () => {
      if (edit && !saving.isPending) saving.mutate(edit);
    },
    saveMine: () => {
      const mine = { base: saved, value: merged.value };
      setEdit(mine);
      saving.mutate(mine);
    },
    takeTheirs: () => {
      const kept = merged.clashes.reduce((all, { path, theirs }) => withValueAt(all, path, theirs), merged.value);
      replace(editOf(saved, kept));
    },
  };
}
