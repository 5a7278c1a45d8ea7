/** How thumbnails are made. It goes into their names, so after a change here none is reused. */
export const RECIPE = { side: 400, quality: 75, effort: 2 };

/** What one picture may cost. docs/thumbnails.md gives the same figures. */
export const PICTURE_LIMITS = {
  bytes: 128 * 1024 * 1024,
  pixels: 250_000_000,
  memoryBytes: 512 * 1024 * 1024,
  seconds: 30,
};

/** Why a picture gets no thumbnail. */
export type Failure = 'unreadable' | 'damaged' | 'enormous' | 'slow';

/** A thumbnail's bytes, or why there are none. */
export type Outcome = Uint8Array | Failure;
