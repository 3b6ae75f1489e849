/** For every reply. Nothing is loaded from outside, and no script is inline or evaluated. */
export const CONTENT_SECURITY_POLICY = {
  "default-src": ["'none'"],
  "script-src": ["'self'"],
  "style-src": ["'self'"],
  "img-src": ["'self'"],
  "connect-src": ["'self'"],
  "base-uri": ["'none'"],
  "form-action": ["'none'"],
  "frame-ancestors": ["'none'"],
};

/** For the web app's page, whose component library writes the theme into style elements. */
export function pagePolicy(styleNonce: string): string {
  const directives = {
    ...CONTENT_SECURITY_POLICY,
    "style-src": ["'self'", `'nonce-${styleNonce}'`],
    "img-src": ["'self'", "blob:", "data:"],
    "font-src": ["'self'"],
    "base-uri": ["'self'"],
  };
  return Object.entries(directives)
    .map(([name, sources]) => [name, ...sources].join(" "))
    .join("; ");
}
