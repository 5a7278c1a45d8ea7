#!/usr/bin/env node
import module from 'node:module';

// Node 22 and later can keep compiled code from one run to the next.
module.enableCompileCache?.();
await (await import('./core.js')).startCommand();
