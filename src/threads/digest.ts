import { DIGEST } from '../features/checksums/digest-task.ts';
import { serveTasks } from '../workers/task.ts';

serveTasks([DIGEST]);
