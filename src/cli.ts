import { main } from './cli/main.ts';

const streams = [process.stdout, process.stderr];
// A reader such as `head` may close the pipe early; that is no fault of the build.
for (const stream of streams) stream.on('error', () => {});
const status = await main(process.argv.slice(2));
await Promise.all(streams.map((stream) => new Promise((flushed) => stream.write('', flushed))));
// Left to end by itself, Node would first take a large site's heap apart.
process.exit(status);
