const MIB = 1024 * 1024;

/** Bounds on input, far above real use. docs/limits.md explains each. */
export const LIMITS = {
  templateBytes: MIB,
  sidecarBytes: 4 * MIB,
  configBytes: MIB / 4,
  validatedBytes: 64 * MIB,
  patternLength: 1024,
  outputCharacters: 128_000_000,
  markdownTokens: 1_000_000,
  previewBytes: 64 * MIB,
  latexFormulas: 100_000,
  templateNesting: 64,
  nestedRepeats: 100_000,
  xmlNesting: 256,
  latexNesting: 64,
  folderDepth: 128,
  linkedFolders: 20_000,
  linkedEntries: 500_000,
} as const;

export function describeBytes(bytes: number): string {
  return bytes >= MIB ? `${bytes / MIB} MiB` : `${bytes / 1024} KiB`;
}

export function withCommas(count: number): string {
  return String(count).replace(/\B(?=(?:\d{3})+$)/g, ',');
}
