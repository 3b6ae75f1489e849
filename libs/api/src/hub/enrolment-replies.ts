export interface EnrolmentReply {
  readonly id: string;
  readonly group: string;
  readonly uses: number;
  readonly uses_left: number;
  readonly created_at: string;
  readonly created_by: string;
  readonly expires_at: string;
}

export interface NewEnrolmentReply extends EnrolmentReply {
  /** For a sign's `fleet.token`. It is told only this once. */
  readonly token: string;
}

/** `GET /enrolments` (admin): those that can still be used, newest first. `DELETE /enrolments/:id` withdraws one. */
export interface EnrolmentsReply {
  readonly enrolments: readonly EnrolmentReply[];
}
