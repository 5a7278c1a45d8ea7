import { run } from './github/run.ts';

await run();
