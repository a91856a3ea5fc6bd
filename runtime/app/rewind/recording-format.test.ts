import { expect, onTestFinished, test } from 'vitest';
import { folder } from '../../../test/support/cli.ts';
import { LineReader } from './line-reader.ts';
import { parseEvent } from './recording-format.ts';
import { indexRecording } from './recording-index.ts';

const sample = { time: 5, type: 'same', source: 'a', status: { state: 'ok' } };

test.each([
  { time: 1e308 },
  { status: { state: ['ok'] } },
  { status: { state: 'ok', at: 'noon' } },
  { status: { state: 'ok', duration: {} } },
  { figures: 'many' },
  { type: 'start', version: { valueOf: 1, toString: 1 } },
])('an event with %j is damaged', (damage) => {
  expect(parseEvent(JSON.stringify(sample))).toEqual(sample);
  expect(parseEvent(JSON.stringify({ ...sample, ...damage }))).toBeUndefined();
});

test.each(['1.2.3', '9'.repeat(20)])('a time of %s does not move the end', (time) => {
  const lines = [
    '{"time":1,"type":"dashboard","dashboard":{},"theme":{},"vars":{}}',
    JSON.stringify(sample).replace('5', time),
    JSON.stringify(sample),
  ];
  const file = new LineReader(folder({ recording: `${lines.join('\n')}\n` }).path('recording'));
  onTestFinished(() => file.close());
  expect(indexRecording(file)).toMatchObject({ start: 1, end: 5 });
});
