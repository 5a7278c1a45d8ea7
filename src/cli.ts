import { main } from './cli/main.ts';

// A reader such as `head` may close the pipe early; that is no fault of the build.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
process.exitCode = await main(process.argv.slice(2));
