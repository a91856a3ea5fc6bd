// Loaded with `node --require`, so that cli/heap.ts changes none of V8's flags.
require('node:v8').setFlagsFromString = () => {};
