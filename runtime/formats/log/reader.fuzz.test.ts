import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cutAt, cuts, readStream } from '../../../test/support/formats.ts';
import {
  expectPlainData,
  expectSafeCells,
  FEWER_RUNS,
  mutated,
  testGrowth,
  unlessRefused,
} from '../../../test/support/fuzz.ts';
import { holdLog } from '../../../test/support/log.ts';
import { json } from './json.ts';
import { LogReader, parseLog } from './reader.ts';

const NOW = Date.parse('2024-01-15T14:00:00Z');
const JSON_LINES = [
  '{"level":30,"time":1705320000123,"name":"api","msg":"up","req":{"id":1,"url":"/a"}}',
  '{"ts": "2024-01-15T12:00:00Z", "level": "warn", "msg": "a \\"b\\" \\u00e9", "n": -1.5, "ok": true}',
  '{"log":{"level":"error"},"message":"no","error":{"stack":"a\\nb"},"level":null}',
];
const SAMPLES = [
  ...JSON_LINES,
  '{"log":"INFO up\\n","stream":"stdout","time":"2024-01-15T12:00:00.1Z"}',
  '{"__CURSOR":"s","PRIORITY":"3","MESSAGE":[104,105],"__REALTIME_TIMESTAMP":"1705320000000000"}',
  'time="2024-01-15T12:00:00Z" level=info msg="a \\"b\\"" took=3ms',
  '2024-01-15 12:00:00,123 - app.db - WARNING - slow',
  '2024-01-15T12:00:00.123+01:00  INFO 7 --- [main] c.e.App : up',
  '2024/01/15 12:00:00 [error] 31#31: *7 open() failed',
  '2024-01-15T12:00:00.123Z\tINFO\tdb\ta.go:12\tup\t{"n": 1}',
  '\x1b[2m12:00:00\x1b[0m \x1b[32mINF\x1b[0m [web] app::db: up',
  '[Mon Jan 15 12:00:00.1 2024] [core:error] [pid 7:tid 8] no',
  '[2024-01-15 12:00:00,123: WARNING/Main] a',
  '[2024-01-15 12:00:00] production.ERROR: a',
  'E, [2024-01-15T12:00:00.123456 #12] ERROR -- app: a',
  'E0115 12:00:00.123456    1234 server.go:42] a',
  '<34>1 2024-01-15T12:00:00Z host app 7 ID [a@1 b="c\\]" b="d"][e] up',
  'Jan 15 12:00:00 host sshd[7]: error: no',
  '::1 - me [15/Jan/2024:12:00:00 +0000] "GET /a HTTP/1.1" 404 12 "-" "curl/8"',
  'web-1  | 2024-01-15T12:00:00.123456789Z ERROR no\ndb | INFO a\nweb-1  | \tat a.B.c(B.java:1)',
  '2024-01-15T12:00:00.1Z stderr P {"level":\n2024-01-15T12:00:00.1Z stderr F "warn"}',
  'app.log:17:[Nest] 7 - 01/15/2024, 1:00:00 PM LOG [App] up',
  '2024-01-15 12:00:00.123 CET [77] ann@shop ERROR:  no',
  '01-15 12:00:00.123  170  239 E Radio: no',
  "a.rb:2:in 'take': closed (IOError)\n#0 /a.php(1): take()",
  'Jan 15, 2024 1:00:00 PM a.B start\nSEVERE: no\n=ERROR REPORT==== 15-Jan-2024::12:00:00 ===\nno',
  '{"resourceLogs":[{"scopeLogs":[{"logRecords":[{"severityNumber":9,"body":{"stringValue":"a"}},{}]}]}]}',
  '{"timestamp":1705320000123,"message":"[ERROR] no"}',
  'web-7 app {"status":"warn","message":"a"}',
  '[GIN] 2024/01/15 - 13:00:00 | a',
  '2024-01-15 13:00:00 UTC,"a","b",7,,a.b,3,,,3/0,0,LOG,00000,"a ""b"" c",,',
  'WARNING:root:a',
  '12:00:00 AUDIT [db] a',
  'served /a to client 7',
  'ERROR no\njava.lang.IllegalStateException: a\n\tat a.B.c(B.java:1)\nCaused by: b\n\t... 3 more',
  'Traceback (most recent call last):\n  File "a.py", line 1\n    b()\nKeyError: 1\n\nDuring handling of the above exception',
  'panic: no\n\ngoroutine 1 [running]:\nmain.(*A).b(0x1)\n\t/a.go:1 +0x1\nexit status 2',
];
const WORDS = [
  'level',
  '"level":',
  'level=',
  'ERROR',
  '"time":',
  '\\u',
  '24:00:00',
  '02-30',
  '9999',
];
const record = mutated(fc.constantFrom(...SAMPLES), WORDS);
const damaged = fc.array(record, { minLength: 1, maxLength: 3 }).map((all) => all.join('\n'));

test('damaged lines give plain records, at the level that was counted', () => {
  fc.assert(
    fc.property(damaged, (text) => {
      for (const { level, record } of new LogReader().read(text.split('\n'), NOW).records) {
        expectPlainData(record);
        expect(record.level).toBe(level);
        expect(record.time).toBe(record.time && new Date(record.time).toISOString());
      }
    }),
  );
});

test('damaged lines draw safely, in the list and in full', () => {
  fc.assert(
    fc.property(damaged, (text) => {
      const held = holdLog({ data: text }, 60, 6);
      expectSafeCells(held.draw());
      held.press('enter');
      expectSafeCells(held.draw());
    }),
    FEWER_RUNS,
  );
});

test('a glance at a line of JSON says what parsing it does', () => {
  fc.assert(
    fc.property(mutated(fc.constantFrom(...JSON_LINES), WORDS), (line) => {
      // No glance takes in a line that ends in a space.
      expect(json.level(line)).toBe(json.level(`${line} `));
    }),
  );
});

test('a damaged log gives one result however a stream of it is cut', async () => {
  await fc.assert(
    fc.asyncProperty(damaged, cuts, fc.constantFrom(2, 100), async (text, places, keep) => {
      const [options, bytes] = [{ parse: 'log', keep }, Buffer.from(text)];
      const whole = JSON.stringify(await readStream(options, [bytes]));
      expect(JSON.stringify(await readStream(options, cutAt(bytes, places)))).toBe(whole);
    }),
  );
});

const filter = mutated(
  fc.constantFrom('level>=warn -"a b" scope=db*', 'n>1 req.id!=2 /u.\\b/ time<12:00'),
);
const filtered = (text) => holdLog({ data: SAMPLES.join('\n'), filter: text }).draw();

test('a damaged filter is applied, or refused', async () => {
  await fc.assert(
    fc.asyncProperty(filter, (text) => unlessRefused(() => expectSafeCells(filtered(text)))),
    FEWER_RUNS,
  );
});

testGrowth('a log', record, (text) => parseLog(text, NOW));
testGrowth('a log on the screen', record, (data) => holdLog({ data }).draw());
testGrowth('a filter', filter, filtered);
