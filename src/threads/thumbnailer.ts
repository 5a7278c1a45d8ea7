// Runs as a process, not a thread. It says when it is ready, then answers the path of each picture with an Outcome.
import { readFileSync } from 'node:fs';
import { loadShrinker } from '../features/thumbnails/shrink.ts';

process.on('disconnect', () => process.exit());

void loadShrinker(process.argv[2] ?? '').then((shrink) => {
  process.on('message', (source: string) => process.send?.(shrink(readFileSync(source))));
  process.send?.('ready');
});
