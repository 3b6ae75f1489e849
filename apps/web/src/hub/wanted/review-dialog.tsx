import { TextInput } from "@mantine/core";
import { useInputState } from "@mantine/hooks";
import { type ReactNode, useState } from "react";
import type { RevisionSavedReply, StagesRequest } from "@glowsign/api";
import { useAction } from "../../api/use-action.js";
import { DialogForm } from "../../ui/dialog-form.js";
import { ProblemAlert } from "../../ui/problem-alert.js";
import { counted } from "../words.js";
import { Changes } from "./changes.js";
import { type Proposal, propose } from "./proposal.js";
import { StagesChoice } from "./stages-choice.js";
import type { Subject } from "./subject.js";

const UNDER_WAY = {
  message: "A staged rollout to this group is under way.",
  hint: "This can be saved once that has ended.",
};

interface ReviewDialogProps {
  readonly subject: Subject;
  readonly proposal: Proposal;
  /** What the hub said that it would do. */
  readonly trial: RevisionSavedReply;
  readonly onSaved: (() => void) | undefined;
  readonly onClose: () => void;
}

export function ReviewDialog({ subject, proposal, trial, onSaved, onClose }: ReviewDialogProps): ReactNode {
  const [note, setNote] = useInputState("");
  const [stages, setStages] = useState<StagesRequest>();
  const save = useAction(
    () => propose(subject, proposal, { note: note.trim() || undefined, stages, base_revision: trial.revision }),
    {
      refreshes: [subject.path],
      showsProblem: true,
      done: ({ revision, changes }) => (changes.length > 0 ? `Saved as revision ${revision}.` : "Nothing differed."),
      onDone: () => {
        onClose();
        onSaved?.();
      },
    },
  );
  const { signs = 0, isRollingOut = false } = subject.group ?? {};
  const overtaken = {
    message: `Revision ${trial.revision} came into force while you were editing.`,
    hint: "The difference is from that one, so look for anything of it that you would undo.",
  };
  const atOnce = signs > 0 ? `Apply to ${counted(signs, "sign")}` : "Save";
  return (
    <DialogForm
      title={proposal.title}
      verb={stages ? "Start the rollout" : atOnce}
      action={save}
      size="lg"
      onClose={onClose}
    >
      <ProblemAlert severity="warning" problem={trial.revision === proposal.begunAt ? null : overtaken} />
      <ProblemAlert severity="note" problem={isRollingOut && save.isIdle ? UNDER_WAY : null} />
      <Changes changes={trial.changes} />
      {trial.warnings.map((warning, index) => (
        <ProblemAlert key={index} severity="warning" problem={warning} />
      ))}
      <TextInput
        label="Note"
        placeholder="Why, for the history"
        maxLength={200}
        data-autofocus
        value={note}
        onChange={setNote}
      />
      {signs > 1 && <StagesChoice value={stages} onChange={setStages} />}
    </DialogForm>
  );
}
