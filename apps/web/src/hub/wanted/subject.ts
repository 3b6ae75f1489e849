/** The group or the sign of which something is wanted. */
export interface Subject {
  /** In the API. */
  readonly path: string;
  readonly name: string;
  /** Only a group has this. */
  readonly group?: { readonly signs: number; readonly isRollingOut: boolean };
}
