// The baseline for start-up time: Node prints one word and keeps running, as a dashboard does.
process.stdout.write('started');
process.stdin.resume();
