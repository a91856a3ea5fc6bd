/** What ships is copied by users, so it computes with the language and not with scripts. */
import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { parse } from 'yaml';

const SHELL_KEYS = ['command', 'init', 'setup', 'transform', 'run', 'test', 'exec'];
const LOOP = /\b(for|while|until)\b[\s\S]*\bdo\b[\s\S]*\bdone\b|\bxargs\b/;
const MAX_JQ_LINES = 2;
const MAX_JQ_WIDTH = 120;

/** Each shell loop, long jq program, and alert that stores a value in a var. */
function glueIn(node, isInAlert = false): string[] {
  if (typeof node !== 'object' || node === null) return [];
  return Object.entries(node).flatMap(([key, value]) => {
    if (SHELL_KEYS.includes(key) && LOOP.test([value].flat().join(' '))) return ['shell loop'];
    if (key === 'set' && isInAlert) return ['alert that sets a var'];
    if (key !== 'jq') return glueIn(value, isInAlert || key === 'alerts');
    const lines = value.trim().split('\n');
    const isLong = lines.length > MAX_JQ_LINES || lines.some((line) => line.length > MAX_JQ_WIDTH);
    return isLong ? ['long jq'] : [];
  });
}

const layouts = readdirSync('layouts').map((file) => [
  file,
  readFileSync(`layouts/${file}`, 'utf8'),
]);
const examples = ['recipes', 'tutorial'].flatMap((page) =>
  [...readFileSync(`docs/${page}.md`, 'utf8').matchAll(/```yaml\n(.*?)```/gs)].map(
    ([, text], index) => [`example ${index + 1} of ${page}.md`, text],
  ),
);

it.each([...layouts, ...examples])('%s has no glue', (_, text) => {
  expect(glueIn(parse(text, { merge: true }))).toEqual([]);
});

it.each([
  [{ sources: { a: { command: 'while :; do date; done' } } }, 'shell loop'],
  [{ keys: { a: [{ run: ['sh', '-c', 'for a in b\ndo date\ndone'] }] } }, 'shell loop'],
  [{ pipeline: [{ jq: '.a\n| .b\n| .c' }] }, 'long jq'],
  [{ jq: '.a'.repeat(61) }, 'long jq'],
  [{ alerts: [{ on: 'a', do: [{ set: { b: 1 } }] }] }, 'alert that sets a var'],
])('finds the glue in %j', (dashboard, kind) => {
  expect(glueIn(dashboard)).toEqual([kind]);
});
