import { expect, it } from 'vitest';
import { load } from '../../../test/support/mount.ts';

async function problemsOf(options) {
  const { problems } = await load(`vars: {x: 1}\nlayout:\n  type: log\n  ${options}\n`);
  return problems.map(({ line, column, message }) => `${line}:${column}: ${message}`);
}

it.each([
  ['level: wraning', '4:10: unknown level "wraning": did you mean "warning"?'],
  ['scope-levels: {db: debgu}', '4:22: unknown level "debgu": did you mean "debug"?'],
  ['level: audti\n  levels: {audit: bold}', '4:10: unknown level "audti": did you mean "audit"?'],
  ['zone: Europe/Pari', '4:9: unknown zone "Europe/Pari": did you mean "Europe/Paris"?'],
  ['zone: New York', '4:9: unknown zone "New York": did you mean "America/New_York"?'],
  ['zone: Nowhere', '4:9: unknown zone "Nowhere": name one such as UTC or Europe/Paris'],
])('locates the mistake in %j', async (options, problem) => {
  expect(await problemsOf(options)).toEqual([problem]);
});

it.each([
  'level: WARN',
  'level: 40',
  'level: AUDIT\n  levels: {Audit: {priority: 35}}',
  'level: audit\n  levels: ${{ vars.x }}',
  'level: ${{ vars.x }}\n  zone: ${{ vars.x }}',
  'zone: local',
  'zone: utc',
])('accepts %j', async (options) => {
  expect(await problemsOf(options)).toEqual([]);
});
