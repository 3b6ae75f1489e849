import type { RestoreRevisionRequest, RevisionSavedReply, SaveWantedConfigRequest } from "@glowsign/api";
import { callApi } from "../../api/call-api.js";
import type { Subject } from "./subject.js";

/** New settings, or a return to old ones. */
export interface Proposal {
  readonly title: string;
  readonly method: "PUT" | "POST";
  /** Beneath the subject's path. */
  readonly route: string;
  readonly body?: SaveWantedConfigRequest;
  /** The revision that its author had before them. */
  readonly begunAt: number;
}

export function propose(
  { path }: Subject,
  { method, route, body }: Proposal,
  options: RestoreRevisionRequest,
): Promise<RevisionSavedReply> {
  return callApi(method, `${path}/${route}`, { ...body, ...options });
}
