const FOLDERS_BETWEEN_SETTINGS = 100;

/** The young generation stays small. Nearly all of a walk's objects survive, so a large one only costs memory. */
const SMALL_YOUNG_HEAP = '--semi-space-growth-factor=1';
/** Collecting so small a heap takes less time than waiting for a busy core to help. */
const COLLECTING_ALONE = '--no-parallel-scavenge';
/** Only what runs for every file is optimised; the rest takes longer to compile than it saves. */
const LATER_OPTIMISING = '--interrupt-budget=500000';

/** By Node's major version. V8's flags come and go, so only a version that was measured gets any. */
const FLAGS: Record<number, string[]> = {
  20: [SMALL_YOUNG_HEAP, COLLECTING_ALONE, LATER_OPTIMISING],
  24: [SMALL_YOUNG_HEAP, COLLECTING_ALONE],
};

let folders = 0;

/**
 * Is called for each folder that is read, and fits V8 to a site that proves large. The flags hold for the whole
 * process, so this is for a front end, never the library. Starting a thread resets the first, hence the repeats.
 */
export function tuneEngine(): void {
  if (++folders % FOLDERS_BETWEEN_SETTINGS !== 0) return;
  for (const flag of FLAGS[Number.parseInt(process.versions.node, 10)] ?? [])
    process.getBuiltinModule('node:v8').setFlagsFromString(flag);
}
