import type { ReactNode } from "react";
import type { RevisionSavedReply } from "@glowsign/api";
import { type Action, useAction } from "../../api/use-action.js";
import { useDialog } from "../../ui/use-dialog.js";
import { type Proposal, propose } from "./proposal.js";
import { ReviewDialog } from "./review-dialog.js";
import type { Subject } from "./subject.js";

export interface Review {
  /** Has the hub try a change. If it passes, the dialog opens. */
  readonly check: Action<Proposal, RevisionSavedReply>;
  readonly dialog: ReactNode;
}

/** No change reaches a sign before its author has seen the difference that it makes. */
export function useReview(subject: Subject, onSaved?: () => void): Review {
  const reviewing = useDialog<{ readonly proposal: Proposal; readonly trial: RevisionSavedReply }>();
  const check = useAction((proposal: Proposal) => propose(subject, proposal, { dry_run: true }), {
    showsProblem: true,
    onDone: (trial, proposal) => reviewing.open({ proposal, trial }),
  });
  const dialog = reviewing.subject && (
    <ReviewDialog subject={subject} {...reviewing.subject} onSaved={onSaved} onClose={reviewing.close} />
  );
  return { check, dialog };
}
