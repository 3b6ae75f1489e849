import { type ReactNode, useId, useState } from "react";
import type { WantedConfigReply } from "@glowsign/api";
import { SaveBar } from "../../forms/saving/save-bar.js";
import { Loaded } from "../../ui/loaded.js";
import { ProblemAlert } from "../../ui/problem-alert.js";
import { useFollowed } from "../use-topic.js";
import { DraftSections } from "./draft-sections.js";
import { canBeSent, type Draft, draftOf, requestFor } from "./draft.js";
import type { Subject } from "./subject.js";
import { useReview } from "./use-review.js";
import classes from "./wanted.module.css";

const BEFORE_THE_ROLLOUT = {
  message: "These are the settings from before the rollout.",
  hint: "Its revision takes their place once it completes. Until then it is under Revisions.",
};

export function WantedEditor({ subject }: { readonly subject: Subject }): ReactNode {
  const query = useFollowed<WantedConfigReply>(`${subject.path}/config`, "audit");
  return (
    <Loaded query={query} height={320}>
      {(saved) => <Editor subject={subject} saved={saved} />}
    </Loaded>
  );
}

function Editor({ subject, saved }: { readonly subject: Subject; readonly saved: WantedConfigReply }): ReactNode {
  const formId = useId();
  const [edit, setEdit] = useState<{ readonly from: WantedConfigReply; readonly draft: Draft }>();
  const { from, draft } = edit ?? { from: saved, draft: draftOf(saved) };
  const { check, dialog } = useReview(subject, () => setEdit(undefined));
  const change = (next: Draft | undefined): void => {
    if (check.isError) check.reset();
    setEdit(next && JSON.stringify(next) !== JSON.stringify(draftOf(from)) ? { from, draft: next } : undefined);
  };
  const review = (): void =>
    check.mutate({
      title: "Review the change",
      method: "PUT",
      route: "config",
      body: requestFor(draftOf(from), draft),
      begunAt: from.revision,
    });
  return (
    <>
      <form
        id={formId}
        className={classes.form}
        onSubmit={(event) => {
          event.preventDefault();
          if (edit && canBeSent(draft)) review();
        }}
      >
        <ProblemAlert severity="note" problem={subject.group?.isRollingOut ? BEFORE_THE_ROLLOUT : null} />
        <DraftSections
          draft={draft}
          isGroup={subject.group !== undefined}
          onChange={(changes) => change({ ...draft, ...changes })}
        />
        <SaveBar
          isChanged={edit !== undefined}
          isSaving={check.isPending}
          save={canBeSent(draft) ? formId : undefined}
          verb="Review"
          onDiscard={() => change(undefined)}
        >
          <ProblemAlert problem={check.error} />
        </SaveBar>
      </form>
      {dialog}
    </>
  );
}
