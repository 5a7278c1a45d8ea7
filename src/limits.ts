const MIB = 1024 * 1024;

/** Bounds on input, far above real use. docs/limits.md explains each. */
export const LIMITS = {
  templateBytes: MIB,
  sidecarBytes: 4 * MIB,
  configBytes: MIB / 4,
  validatedBytes: 64 * MIB,
  templateNesting: 64,
  xmlNesting: 256,
  latexNesting: 64,
  folderDepth: 128,
  linkedFolders: 20_000,
  linkedEntries: 500_000,
} as const;

export function describeBytes(bytes: number): string {
  return bytes >= MIB ? `${bytes / MIB} MiB` : `${bytes / 1024} KiB`;
}
