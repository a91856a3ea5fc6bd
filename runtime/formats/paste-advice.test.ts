import { expect, test } from 'vitest';
import { parseAs } from './parse.ts';

test.each([
  ['yaml', 'a: 1\nb:\u00a02\nc: 3', /line 2.*no-break space/],
  ['toml', 'a = 1\nb =\u00a02', /line 2.*no-break space/],
  ['yaml', '```yaml\na: 1\n```', /line 1.*Markdown fence/],
  ['toml', '```toml\na = 1\n```', /line 1.*Markdown fence/],
  ['json', '```json\n{"a": 1}\n```', /Markdown fence/],
  ['json', '{"a": 1}\n```', /line 2.*Markdown fence/],
  ['json', '{\n"a":\u00a01}', /no-break space/],
  ['jsonl', '```json\n{"a": 1}\n```', /line 1.*Markdown fence/],
])('an error in pasted %s names its cause %#', async (parse, text, message) => {
  await expect(parseAs(parse, text, { parse })).rejects.toThrow(message);
});
