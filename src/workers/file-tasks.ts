import { compareFiles, fingerprintFiles, renameFiles, stageFiles } from '../io/files.ts';
import { measureFiles, readSidecars } from '../io/inspect.ts';
import { defineTask } from './task.ts';

export const FILE_TASKS = {
  measure: defineTask('measure', measureFiles),
  readSidecars: defineTask('readSidecars', readSidecars),
  compare: defineTask('compare', compareFiles),
  stage: defineTask('stage', stageFiles),
  rename: defineTask('rename', renameFiles),
  fingerprint: defineTask('fingerprint', fingerprintFiles),
};
