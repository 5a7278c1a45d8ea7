import { info } from '@actions/core';
import { printable } from '../problems/format.ts';

const INTERVAL_MS = 5000;

/** Gives a function that logs how long work is going. A log cannot rewrite a line, so most are dropped. */
export function progressLog(log = info, clock = () => performance.now()): (line: string) => void {
  let next = clock() + INTERVAL_MS;
  return (line) => {
    if (clock() < next) return;
    next = clock() + INTERVAL_MS;
    log(printable(`${line}…`));
  };
}
