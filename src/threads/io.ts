import { INSPECT_FILES } from '../site/private/inspect.ts';
import { VALIDATE_XML } from '../validate/task.ts';
import { FILE_TASKS } from '../workers/file-tasks.ts';
import { serveTasks } from '../workers/task.ts';

serveTasks([...Object.values(FILE_TASKS), VALIDATE_XML, INSPECT_FILES]);
