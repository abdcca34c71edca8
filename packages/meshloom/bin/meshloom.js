#!/usr/bin/env node
// CommonJS, which spares each command the start of Node's loader of ES modules.
require('../dist/command/main.js').run(require('../package.json').version);
