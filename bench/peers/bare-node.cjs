// The floor under every start-up time: Node, printing one word and staying up as a dashboard does.
process.stdout.write('started');
process.stdin.resume();
