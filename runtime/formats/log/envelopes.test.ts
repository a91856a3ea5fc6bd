import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readStream } from '../../../test/support/formats.ts';
import { holdLog } from '../../../test/support/log.ts';
import { LogReader, parseLog } from './reader.ts';
import { commonSyslog, syslog } from './syslog.ts';

process.env.TZ = 'Europe/Berlin';
const NOW = Date.parse('2024-06-20T14:00:00Z');
const SENT = '2024-01-15T12:00:00.123456789Z';
const read = (...lines: string[]) => parseLog(lines.join('\n'), NOW);
const brief = ({ level, scope, message }) => [level, scope, message];

const ENVELOPES = {
  compose: (line) => `web-1  | ${line}`,
  kubectl: (line) => `[pod/web/app] ${line}`,
  cri: (line) => `${SENT} stderr F ${line}`,
  stamp: (line) => `${SENT} ${line}`,
  docker: (line) => JSON.stringify({ log: `${line}\n`, stream: 'stdout', time: SENT }),
  syslog: (line) => `Jan 15 13:00:00 box app[7]: ${line}`,
  file: (line) => `logs/app.log.1:${line}`,
};

it('peels any envelopes, in any order, off any record', () => {
  const record = fc.constantFrom(
    '{"time":"2024-01-15T12:00:00Z","level":"error","msg":"no room"}',
    'time=2024-01-15T12:00:00Z level=error msg="no room"',
    '2024-01-15 13:00:00 ERROR no room',
    '15.01.2024 13:00:00 [error] no room',
  );
  const order = fc.shuffledSubarray(Object.values(ENVELOPES), { maxLength: 4 });
  fc.assert(
    fc.property(record, order, (inner, wrappers) => {
      expect(read(wrappers.reduce((line, wrap) => wrap(line), inner))).toMatchObject([
        { time: '2024-01-15T12:00:00.000Z', level: 'error', message: 'no room' },
      ]);
    }),
  );
});

it('takes the scope from the container, or from the file for want of another', () => {
  expect(
    read('web-1 | WARN [db] a', 'a.log:7:WARN [db] b', 'a.log:WARN c').map((each) => [
      each.scope,
      each.fields,
    ]),
  ).toEqual([
    ['web-1', { logger: 'db' }],
    ['db', { file: 'a.log', line: '7' }],
    ['a.log', { file: 'a.log' }],
  ]);
});

it('takes a bare name before a bar for a container once it has logged', () => {
  expect(read('cache | a', 'cache | WARN b', 'cache | c').map(brief)).toEqual([
    [null, null, 'cache | a'],
    ['warning', 'cache', 'b'],
    [null, 'cache', 'c'],
  ]);
});

it("takes the envelope's zone and year where the line inside has none", () => {
  const times = read(`${SENT} 2024-01-15 12:00:00 WARN a`, `${SENT} E0115 13:00:00.1 7 a.go:1] b`);
  expect(times.map(({ time }) => time)).toEqual([
    '2024-01-15T12:00:00.123Z',
    '2024-01-15T12:00:00.100Z',
  ]);
});

describe('the lines of several writers', () => {
  const LINES = [
    'a-1 | ERROR one',
    'b-1 | WARN two',
    'a-1 | Traceback (most recent call last):',
    'c-1 exited with code 0',
    'b-1 | \tat a.B.c(B.java:1)',
    'a-1 |   File "a.py", line 1',
    'b-1 | INFO three',
    'a-1 | KeyError: 1',
  ];
  const RECORDS = [
    ['error', 'a-1', 'one\nTraceback (most recent call last):\n  File "a.py", line 1\nKeyError: 1'],
    ['warning', 'b-1', 'two\n\tat a.B.c(B.java:1)'],
    [null, null, 'c-1 exited with code 0'],
    ['info', 'b-1', 'three'],
  ];

  /** Reads a line at a time, as a stream does. */
  function streamed(lines: string[], take) {
    const reader = new LogReader(true);
    const held = [];
    for (const line of lines) {
      const { records, replacesLast } = reader.read([line], NOW);
      if (replacesLast) held.pop();
      held.push(...records.map(take));
    }
    return held;
  }

  it('join the right records, whole or streamed', () => {
    expect(read(...LINES).map(brief)).toEqual(RECORDS);
    expect(streamed(LINES, (lazy) => lazy).map(({ record }) => brief(record))).toEqual(RECORDS);
  });

  it.each([{}, { redact: { fields: ['a'] } }])(
    'join records already shown (%o)',
    async (options) => {
      const chunks = LINES.map((line) => `${line}\n`);
      const { value } = await readStream({ parse: 'log', ...options }, chunks);
      expect(value.map(brief)).toEqual(RECORDS);
    },
  );

  it('go on in a record of the same level if theirs was copied and is not the last', () => {
    const lines = [LINES[1], LINES[0], LINES[4]];
    expect(streamed(lines, ({ record }) => brief(record))).toEqual([
      ['warning', 'b-1', 'two'],
      ['error', 'a-1', 'one'],
      ['warning', 'b-1', '\tat a.B.c(B.java:1)'],
    ]);
  });

  it('are drawn the same whether they come at once or one by one', () => {
    const held = holdLog({ data: '' }, 60, 12);
    for (let count = 1; count <= LINES.length; count++) {
      const data = LINES.slice(0, count).join('\n');
      held.update({ data });
      expect(held.lines()).toEqual(holdLog({ data }, 60, 12).lines());
    }
  });

  it('are put together where the runtime split them', () => {
    const lines = [
      `[pod/a/x] ${SENT} stdout P {"level":"error",`,
      `[pod/b/x] ${SENT} stdout P WARN t`,
      `[pod/a/x] ${SENT} stderr F INFO between`,
      `[pod/a/x] ${SENT} stdout F "msg":"one"}`,
      `[pod/b/x] ${SENT} stdout F wo`,
    ];
    const records = [
      ['info', 'pod/a/x', 'between'],
      ['error', 'pod/a/x', 'one'],
      ['warning', 'pod/b/x', 'two'],
    ];
    expect(read(...lines).map(brief)).toEqual(records);
    expect(streamed(lines, ({ record }) => brief(record))).toEqual(records);
    expect(read(lines[1]).map(brief)).toEqual([['warning', 'pod/b/x', 't']]);
  });
});

it('reads a syslog header alike with and without its fast path', () => {
  const host = fc.constantFrom('box', 'web-1', 'error', 'pm', 'daemon.err', 'UTC');
  const app = fc.constantFrom('app', 'app[7]', 'postfix/smtpd[12]', 'ERROR', '-', 'warn[3]');
  const partsOf = ({ content, scope, stamp, level, fields }) => [
    content,
    scope,
    stamp,
    level ?? null,
    fields,
  ];
  let compared = 0;
  fc.assert(
    fc.property(host, app, (hostName, appName) => {
      const line = `Jan  5 12:00:00 ${hostName} ${appName}: hello: there`;
      const fast = commonSyslog.open(line, []);
      if (!fast) return;
      compared++;
      expect(partsOf(fast)).toEqual(partsOf(syslog.open(line, [])));
    }),
  );
  expect(compared).toBeGreaterThan(0);
});

it.each([
  '{"error_severity":"ERROR","message":"no"}',
  '{"LEVEL":"ERROR","MSG":"no"}',
  '{"level":"error","_msg":"no"}',
])('finds the level and message of %s', (line) => {
  expect(read(line).map(brief)).toEqual([['error', null, 'no']]);
});
