require('./core.js').startAction();
