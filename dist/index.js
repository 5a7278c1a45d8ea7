exports.UsageError = require('./core.js').UsageError;
exports.build = require('./core.js').build;
