/** A failure, as the API tells of it. */
export interface Problem {
  /** The name of one of gRPC's codes. */
  readonly code: string;
  readonly reason: string;
  readonly message: string;
  readonly hint: string | null;
}

export type Envelope<T> = { readonly status: "success"; readonly data: T } | ({ readonly status: "error" } & Problem);

/** How the routes that have no envelope fail. */
export interface BareFailure extends Omit<Problem, "message"> {
  readonly success: false;
  readonly error: string;
}
