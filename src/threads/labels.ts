// Says when it is ready, then answers the path of each document with a Reading.
import { parentPort } from 'node:worker_threads';
import { readDirectly } from '../labels/direct.ts';
import { documentKind } from '../labels/kinds.ts';
import { readPdf } from '../labels/pdf.ts';

// PDF.js leaves promises of its own rejected when it gives up on a damaged file.
process.on('unhandledRejection', () => {});

// PDF.js calls find() on an iterator when it reads a file in parts, and Node 20 has no such method.
const iteratorPrototype = Object.getPrototypeOf(Object.getPrototypeOf([].keys()));
iteratorPrototype.find ??= function <Item>(this: Iterable<Item>, test: (item: Item) => boolean) {
  return [...this].find(test);
};

// Where a thread has no room, this script runs as a process.
const answer = (message: unknown) => (parentPort ? parentPort.postMessage(message) : process.send?.(message));

(parentPort ?? process).on('message', async (source: string) => {
  const kind = documentKind(source) ?? 'pdf';
  answer(kind === 'pdf' ? await readPdf(source) : (await readDirectly(kind, [source]))[0]);
});
answer('ready');
