// Paths under the API's prefix, for an <img>. Each is a PNG that the runner has drawn, so nothing in a file can act.

/** At most `size` pixels each way. `version` is anything that changes with the file, such as its `modified_at`. */
export function uploadPicturePath(name: string, size = 128, version = ""): string {
  return `/uploads/${encodeURIComponent(name)}/preview.png?size=${size}&v=${encodeURIComponent(version)}`;
}

/** 404 if the plugin has no icon. One of the SDK's is a few pixels high: enlarge it with `image-rendering: pixelated`. */
export function pluginIconPath(pluginId: string): string {
  return `/plugins/icon.png?plugin_id=${encodeURIComponent(pluginId)}`;
}

/** White on black, a pixel for each LED. */
export function fontPreviewPath(font: string, text: string): string {
  return `/fonts/preview.png?font=${encodeURIComponent(font)}&text=${encodeURIComponent(text)}`;
}
