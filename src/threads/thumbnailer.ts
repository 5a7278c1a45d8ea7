// Runs as a process, not a thread. It says when it is ready, then answers the path of each picture with an Outcome.
import { readFileSync } from 'node:fs';
import { loadShrinker } from '../features/thumbnails/shrink.ts';

function bytesOf(source: string): Buffer | undefined {
  try {
    return readFileSync(source);
  } catch {
    return undefined;
  }
}

process.on('disconnect', () => process.exit());

void loadShrinker(process.argv[2] ?? '').then((shrink) => {
  process.on('message', (source: string) => {
    const picture = bytesOf(source);
    process.send?.(picture ? shrink(picture) : 'unreadable');
  });
  process.send?.('ready');
});
