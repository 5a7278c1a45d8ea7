import fs from 'node:fs';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { basename, isAbsolute, join } from 'node:path';
import { cachedDataVersionTag } from 'node:v8';
import { Script } from 'node:vm';
import { crc32 } from 'node:zlib';

// Compiling takes half of a small build's time, so the command keeps V8's bytecode from one run to the next.
// Node has a cache of its own only from version 22. Nothing here may fail a run: without a cache it is just slower.

const CHECKSUM_BYTES = 4;
const OTHERS_MAY_WRITE = 0o022;

interface Chunk {
  script: Script;
  cacheFile: string;
  sourceSum: number;
  wasCached: boolean;
}

/** A `require` for the bundle in `folder`, which takes the bytecode of its chunks from the cache. */
export function cachingRequire(folder: string): (id: string) => unknown {
  const plainRequire = createRequire(join(folder, 'cli.js'));
  const cache = cacheFolder();
  if (cache === undefined) return plainRequire;
  const chunks: Chunk[] = [];
  const engine = cachedDataVersionTag();
  process.on('exit', () => {
    // All are saved anew, since each has gained the functions that this run called. Bytecode that is saved
    // under other V8 flags than a run starts with would never be accepted.
    if (chunks.some(({ wasCached }) => !wasCached) && cachedDataVersionTag() === engine) chunks.forEach(save);
  });
  return function load(id: string): unknown {
    if (!id.startsWith('./')) return plainRequire(id);
    const file = join(folder, id);
    const chunk = compile(
      file,
      join(cache, `node${Number.parseInt(process.versions.node, 10)}-${basename(id, '.js')}`),
    );
    chunks.push(chunk);
    const module = { exports: {} };
    chunk.script.runInThisContext()(module, module.exports, load, file);
    return module.exports;
  };
}

/** Our folder among the user's caches. A machine with no place for caches gets none. */
function cacheFolder(): string | undefined {
  const { env, platform } = process;
  if (env.NODE_DISABLE_COMPILE_CACHE) return undefined;
  try {
    const usual =
      platform === 'darwin' ? 'Library/Caches' : platform === 'win32' ? 'AppData/Local' : '.cache';
    const caches = env.XDG_CACHE_HOME || join(homedir(), usual);
    if (!isAbsolute(caches) || !isOwnFolder(caches)) return undefined;
    const folder = join(caches, 'make-index');
    if (!fs.existsSync(folder)) fs.mkdirSync(folder, 0o700);
    return isOwnFolder(folder) ? folder : undefined;
  } catch {
    return undefined;
  }
}

/** Whoever can write the cache can have code run, and under sudo the home folder may be another user's. */
function isOwnFolder(path: string): boolean {
  const { uid, mode } = fs.statSync(path);
  return !process.geteuid || (uid === process.geteuid() && (mode & OTHERS_MAY_WRITE) === 0);
}

function compile(filename: string, cacheFile: string): Chunk {
  const source = fs.readFileSync(filename);
  const sourceSum = crc32(source);
  const cachedData = readBytecode(cacheFile, sourceSum);
  const script = new Script(`(function(module,exports,require,__filename){${source}\n})`, {
    filename,
    cachedData,
  });
  return { script, cacheFile, sourceSum, wasCached: cachedData !== undefined && !script.cachedDataRejected };
}

/** V8 checks neither that bytecode is whole nor that it is from this source, so a checksum covers both. */
function readBytecode(cacheFile: string, sourceSum: number): Buffer | undefined {
  try {
    const saved = fs.readFileSync(cacheFile);
    const bytecode = saved.subarray(0, -CHECKSUM_BYTES);
    return saved.readUInt32LE(bytecode.length) === crc32(bytecode, sourceSum) ? bytecode : undefined;
  } catch {
    return undefined;
  }
}

function save({ script, cacheFile, sourceSum }: Chunk): void {
  try {
    const bytecode = script.createCachedData();
    const checksum = Buffer.alloc(CHECKSUM_BYTES);
    checksum.writeUInt32LE(crc32(bytecode, sourceSum));
    // A file that is cut short, or that two runs write at once, fails its checksum.
    fs.writeFileSync(cacheFile, Buffer.concat([bytecode, checksum]), { mode: 0o600 });
  } catch {
    // The next run compiles again.
  }
}
