export { UsageError, build } from './core.js';
