import { expect, it } from 'vitest';
import { folder, readSource } from './support/cli.ts';

it('runs jq on each reading of a for-each, with variables from its item', async () => {
  const { value: rows } = await readSource({
    'for-each': [1, 2],
    command: 'echo 10',
    parse: 'number',
    jq: '. + $n',
    'jq-vars': { n: '${{ item }}' },
  });
  expect(rows.map(({ value }) => value)).toEqual([11, 12]);
});

it('runs jq once on the rows of all the files of a glob', async () => {
  const here = folder({ 'a.json': '[{"n": 1}]', 'b.json': '{"n": 2}' });
  const { value } = await readSource({ file: here.path('*.json'), jq: 'map("\\(.file) \\(.n)")' });
  expect(value).toEqual(['a.json 1', 'b.json 2']);
});
