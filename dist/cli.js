#!/usr/bin/env node
require('./core.js').startCommand();
