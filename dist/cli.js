#!/usr/bin/env node
import { startCommand } from './core.js';

await startCommand();
