export interface TestPatternReply {
  readonly name: string;
  /** What it looks like when all is well. */
  readonly expect: string;
  /** What to change if it does not. */
  readonly otherwise: string;
}

export interface TestPatternsReply {
  readonly patterns: readonly TestPatternReply[];
  readonly showing: string | null;
}
