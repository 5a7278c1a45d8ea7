import { RENDER } from '../features/previews/render-task.ts';
import { serveTasks } from '../workers/task.ts';

serveTasks([RENDER]);
