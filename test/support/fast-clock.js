// Loaded before the Action: each pause ends at once, and the clock moves on by its length.
import { syncBuiltinESMExports } from 'node:module';
import timers from 'node:timers/promises';

const { setTimeout: sleep } = timers;
let now = Date.now();
Date.now = () => now;
timers.setTimeout = (milliseconds, ...others) => {
  now += Math.ceil(milliseconds);
  return sleep(0, ...others);
};
syncBuiltinESMExports();
