// Says when it is ready, then answers the path of each PDF with a Reading.
import { parentPort } from 'node:worker_threads';
import { readPdf } from '../labels/pdf-metadata.ts';

// PDF.js leaves promises of its own rejected when it gives up on a damaged file.
process.on('unhandledRejection', () => {});

// PDF.js calls find() on an iterator when it reads a file in parts, and Node 20 has no such method.
const iteratorPrototype = Object.getPrototypeOf(Object.getPrototypeOf([].keys()));
iteratorPrototype.find ??= function <Item>(this: Iterable<Item>, test: (item: Item) => boolean) {
  return [...this].find(test);
};

parentPort?.on('message', async (source: string) => parentPort?.postMessage(await readPdf(source)));
parentPort?.postMessage('ready');
