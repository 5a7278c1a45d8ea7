/** Cuts and joins pieces of any length into chunks of `size` bytes. Only the last may be shorter. */
export async function* inChunks(pieces: AsyncIterable<Uint8Array>, size: number): AsyncGenerator<Buffer> {
  let chunk = Buffer.allocUnsafe(size);
  let filled = 0;
  for await (const piece of pieces) {
    for (let taken = 0; taken < piece.length; ) {
      const part = piece.subarray(taken, taken + size - filled);
      chunk.set(part, filled);
      taken += part.length;
      filled += part.length;
      if (filled < size) continue;
      yield chunk;
      chunk = Buffer.allocUnsafe(size);
      filled = 0;
    }
  }
  if (filled > 0) yield chunk.subarray(0, filled);
}

/** Joins whole pieces into chunks of at least `size` bytes. Only the last may be shorter. */
export function* joinSmall(pieces: Iterable<Uint8Array>, size: number): Generator<Buffer> {
  const waiting: Uint8Array[] = [];
  let length = 0;
  for (const piece of pieces) {
    waiting.push(piece);
    length += piece.length;
    if (length < size) continue;
    yield Buffer.concat(waiting.splice(0));
    length = 0;
  }
  if (length > 0) yield Buffer.concat(waiting);
}

/** Works on up to `limit` items at once, and gives the results in order. Takes an item only when there is room. */
export async function* mapAhead<Item, Result>(
  items: Iterable<Item> | AsyncIterable<Item>,
  limit: number,
  work: (item: Item) => Promise<Result>,
): AsyncGenerator<Result> {
  const pending: Promise<Result>[] = [];
  for await (const item of items) {
    const result = work(item);
    // A failure is thrown when its turn comes, and is not unhandled until then.
    result.catch(() => {});
    pending.push(result);
    yield* pending.splice(0, pending.length - limit + 1);
  }
  yield* pending;
}
