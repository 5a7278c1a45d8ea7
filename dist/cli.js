#!/usr/bin/env node
require('./code-cache.js').cachingRequire(__dirname)('./core.js').startCommand();
