// The peers' reading end of ../sample-pipe.ts.
const { spawn } = require('node:child_process');
const { createInterface } = require('node:readline');

exports.readSamples = (path, onSample) => {
  const { stdout } = spawn('cat', [path], { stdio: ['ignore', 'pipe', 'ignore'] });
  createInterface({ input: stdout }).on('line', (line) => onSample(JSON.parse(line)));
};
