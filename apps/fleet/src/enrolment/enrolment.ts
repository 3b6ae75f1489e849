/** An enrolment token, of which only the hash is kept. */
export interface Enrolment {
  readonly id: string;
  readonly sha256: string;
  readonly group: string;
  readonly uses: number;
  readonly createdBy: string;
  readonly createdEpochMs: number;
  readonly expiresEpochMs: number;
}
