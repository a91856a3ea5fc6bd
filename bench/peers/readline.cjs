// The baseline for log throughput: a loop that counts a command's lines and keeps the last.
const { spawn } = require('node:child_process');
const { createInterface } = require('node:readline');

const child = spawn('/bin/sh', ['-c', process.argv[2]], { stdio: ['ignore', 'pipe', 'inherit'] });
let count = 0;
let last = '';
createInterface({ input: child.stdout, crlfDelay: Infinity })
  .on('line', (line) => {
    if (++count === 1) console.log(line);
    last = line;
  })
  .on('close', () => console.log(`${count} taken\n${last}`));
process.stdin.resume();
