const COLOUR_CODE_OR_CONTROL = new RegExp(`${'\x1b'}\\[[\\d;]{0,20}m|[^\\P{Cc}\\t\\n\\r\\f]`, 'gu');

/** Without the colour codes and control characters that text pasted from a terminal or an export has. */
export function withoutControls(text: string): string {
  return text.replace(COLOUR_CODE_OR_CONTROL, '');
}
