import { expect, it } from 'vitest';
import { chooseWidgetForSample, chooseWidgetForStream } from './choose-widget.ts';

const nameOf = ({ type, parse }) => [type, parse].filter(Boolean).join(' ');

it.each([
  ['42\n', 'chart'],
  ['\x1b[31m1.5G\x1b[0m', 'chart'],
  [' 9 ms\n12 ms\n', 'chart'],
  [' 1 2\n10 20\n', 'text'],
  ['[1, 2, 3]', 'chart json'],
  ['{"a": 1, "b": 2}', 'bars json'],
  ['4.0K\tdocs\n1.2M\tsrc\n', 'bars'],
  ['      3 GET\n     12 PUT\n', 'bars'],
  ['[{"a": 1}]', 'table json'],
  ['{"a": 1}\n{"a": 2}\n', 'table jsonl'],
  ['name,size\n"a, b",2\n', 'table csv'],
  ['Filesystem  1K-blocks  Use% Mounted on\n/dev/sda1      102400   41% /\n', 'table columns'],
  ['CONTAINER ID   IMAGE     STATUS\n', 'table columns'],
  ['{"a": {"b": 1}}', 'tree json'],
  ['2030-01-02 10:00:00 INFO up\n2030-01-02 10:00:01 WARN slow\n', 'log log'],
  ['{"level": "info", "msg": "a"}\n{"level": "warn", "msg": "b"}\n', 'log log'],
  ['', 'text'],
  ['[cut short', 'text'],
  ['0.10 0.20 0.30 1/200 99\n', 'text'],
  ['On branch main\nnothing to commit, working tree clean\n', 'text'],
  ['MemTotal:     1024 kB\nMemFree:       512 kB\n', 'text'],
  ['1234567 Mend a thing\n7654321 Add a thing\n', 'text'],
  [
    'total 8\n-rw-r--r-- 1 me me   10 Jan  2 10:00 a\n-rw-r--r-- 1 me me 2048 Jan  2 10:00 b\n',
    'text',
  ],
])('fits %j with %s', (output, expected) => {
  expect(nameOf(chooseWidgetForSample(output))).toBe(expected);
});

it.each([
  ['3\n4\n', 'chart number'],
  [' r  b   free\n 1  0   2048\n 0  0   2040\n', 'table columns'],
  ['64 bytes from host: time=1 ms\n', 'log log'],
  ['', 'log log'],
])('fits a stream of %j with %s', (output, expected) => {
  expect(nameOf(chooseWidgetForStream(output))).toBe(expected);
});
