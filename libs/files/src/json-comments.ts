/** Strings are matched only to be passed over. */
const STRING_OR_COMMENT = /"(?:[^"\\\r\n]|\\.)*"?|\/\/.*|\/\*[^]*?(?:\*\/|$)/g;

export function commentsIn(text: string): string[] {
  return (text.match(STRING_OR_COMMENT) ?? []).filter((token) => token.startsWith("/"));
}

export function mapComments(text: string, change: (comment: string) => string): string {
  return text.replace(STRING_OR_COMMENT, (token) => (token.startsWith("/") ? change(token) : token));
}
