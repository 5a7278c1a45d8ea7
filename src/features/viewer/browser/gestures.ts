const SWIPE_PIXELS = 50;

type Step = (by: 1 | -1) => void;

const scrollsSideways = (area: HTMLElement): boolean => area.scrollWidth > area.clientWidth;

/** The arrow keys step to another file, unless they are needed to scroll, seek or choose. */
export function stepByKey(dialog: HTMLElement, area: HTMLElement, step: Step): void {
  dialog.addEventListener('keydown', (event) => {
    const { key, target } = event;
    if (key !== 'ArrowLeft' && key !== 'ArrowRight') return;
    if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    if (target instanceof HTMLMediaElement || target instanceof HTMLSelectElement) return;
    if (target === area && scrollsSideways(area)) return;
    event.preventDefault();
    step(key === 'ArrowRight' ? 1 : -1);
  });
}

/** A swipe of one finger steps to another file, unless the reader has zoomed in and is looking around. */
export function stepBySwipe(area: HTMLElement, step: Step): void {
  let start: Touch | undefined;
  const begin = ({ touches, target }: TouchEvent): void => {
    const isZoomed = (visualViewport?.scale ?? 1) > 1.01 || scrollsSideways(area);
    const isOnPicture = target === area || (target instanceof Element && target.closest('figure') !== null);
    start = touches.length === 1 && isOnPicture && !isZoomed ? touches[0] : undefined;
  };
  /** How far the finger has gone to the right, or 0 if this is no swipe. */
  const travel = ({ changedTouches: [now] }: TouchEvent): number => {
    if (!start || !now) return 0;
    const across = now.clientX - start.clientX;
    return Math.abs(across) > Math.abs(now.clientY - start.clientY) ? across : 0;
  };
  area.addEventListener('touchstart', begin, { passive: true });
  // Otherwise Chromium takes a swipe to the right for Back, whatever `overscroll-behavior` says.
  area.addEventListener('touchmove', (event) => travel(event) && event.cancelable && event.preventDefault());
  area.addEventListener('touchend', (event) => {
    const across = travel(event);
    if (Math.abs(across) > SWIPE_PIXELS) step(across < 0 ? 1 : -1);
  });
}
