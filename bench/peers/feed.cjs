// The peers' end of ../feed.ts.
const { readFileSync, watch } = require('node:fs');
const { dirname } = require('node:path');

/** Calls `onSample` with the sample that is waiting, and then with each new one. */
exports.readFeed = (path, onSample) => {
  const read = () => onSample(JSON.parse(readFileSync(path, 'utf8')));
  watch(dirname(path), read);
  read();
};
