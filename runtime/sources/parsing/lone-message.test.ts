import { expect, test } from 'vitest';
import { manualClock } from '../../../test/support/clock.ts';
import { parseColumns } from '../../formats/columns.ts';
import { Masker } from '../../formats/mask.ts';
import { columnNames } from '../../formats/table.ts';
import { Metrics } from '../scheduling/metrics.ts';
import { createSampleParser } from './parse-sample.ts';

function parse(line: string, options = {}, masker = new Masker()) {
  const clock = manualClock();
  const common = { parse: 'columns', 'max-bytes': 1000, ...options };
  const parser = createSampleParser({ common, clock, metrics: new Metrics(clock), masker });
  return parser({ bytes: Buffer.from(`${line}\n`) });
}

test.each([
  'No resources found in kube-system namespace.',
  'no pools available',
  'Status: inactive',
  '0 loaded units listed.',
  'Queue is empty',
])('"%s" is a warning, and not a header', async (line) => {
  const { value, warning } = await parse(line);
  expect([value, columnNames(value), warning]).toEqual([[], [], `no table: ${line}`]);
  expect(() => parseColumns(line)).toThrow('is not a table');
});

test.each(['NAME READY STATUS', 'pid name size', 'No Name Mounted on'])(
  '"%s" is a header',
  async (line) => {
    const { value, warning } = await parse(line);
    expect([columnNames(value).join(' '), warning]).toEqual([line, undefined]);
  },
);

test('the warning shows no secret and nothing redacted', async () => {
  const masker = new Masker();
  masker.add('swordfish');
  const { warning } = await parse(
    'No user swordfish, pin=zyx',
    { redact: { fields: 'pin' } },
    masker,
  );
  expect(warning).toMatch(/^no table: No user /);
  expect(warning).not.toMatch(/swordfish|zyx/);
});
