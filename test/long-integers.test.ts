import { expect, it } from 'vitest';
import { WebSocketServer } from 'ws';
import { readJson } from '../runtime/formats/json.ts';
import { sendOnce } from '../runtime/sources/http/send-once.ts';
import { folder } from './support/cli.ts';
import { startServer } from './support/network.ts';

const [LOW, HIGH, LONGER] = ['9007199254740992', '9007199254740993', '18446744073709551615'];
const ROWS = `[{"id":${LONGER}},{"id":${HIGH},"text":"${HIGH}"},{"id":${LOW}},{"id":-${HIGH}},{"id":7}]`;

/** Reads the source `it`, beside the source `rows`. */
async function read(source, more = '') {
  const dashboard = `sources:\n  rows: { file: rows.json }\n  it: ${source}\n${more}`;
  const files = folder({ 'rows.json': ROWS, 'dashboard.yaml': dashboard });
  const { stdout, stderr } = await files.call('data', 'dashboard.yaml', 'it');
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}

it.each([
  ['map(.id) | sort', [`-${HIGH}`, 7, LOW, HIGH, LONGER]],
  [`map(select(.id == ${HIGH}).id)`, [HIGH]],
  [`map(select(.id > ${LOW}).id)`, [LONGER, HIGH]],
  ['.[1] | map(type)', ['number', 'string']],
  ['.[0] | "#\\(.id)"', `#${LONGER}`],
])('jq takes them as numbers, and gives every digit: %s', async (program, expected) => {
  expect(await read(JSON.stringify({ file: 'rows.json', jq: program }))).toEqual(expected);
});

it('keeps their types in a request, however many come after', async () => {
  const { url, requests } = await startServer((_, response) => response.end());
  const body = readJson(ROWS);
  readJson(`[${Array.from({ length: 41_000 }, (_, index) => 10n ** 18n + BigInt(index))}]`);
  await sendOnce(url, { body }, new AbortController().signal);
  expect(requests[0].body).toBe(ROWS);
});

it('keeps them numbers when they are bound into a body, a message or the input of jq', async () => {
  const { url, server } = await startServer(({ body }, response) => response.end(`got ${body}`));
  new WebSocketServer({ server }).on('connection', (socket) =>
    socket.on('message', (data) => socket.send(`got ${data}`)),
  );
  const bound = '{ a: "${{ rows[0].id }}", b: ["${{ rows[1] }}", "${{ one }}"] }';
  const one = '  one: { file: rows.json, jq: ".[2].id" }';
  const expected = `got {"a":${LONGER},"b":[{"id":${HIGH},"text":"${HIGH}"},${LOW}]}`;
  expect(await read(`{ http: "${url}", body: ${bound} }`, one)).toBe(expected);
  expect(await read(`{ websocket: "${url}", send: ${bound} }`, one)).toBe(expected);
  expect(await read(`{ data: ${bound}, jq: "[.a, .b[0].id > .b[1]]" }`, one)).toEqual([
    LONGER,
    true,
  ]);
});

it('tells a number from text with the same digits, written or bound', async () => {
  const { url } = await startServer(({ body }, response) => response.end(`got ${body}`));
  const [written, inVar] = ['1234567890123456789', '2234567890123456789'];
  const bound = '"${{ rows[1].id }}", "${{ rows[1].text }}", "${{ vars.id }}"';
  const body = `{ a: ${written}, b: ["${written}", ${written}], c: [${bound}] }`;
  expect(await read(`{ http: "${url}", body: ${body} }`, `vars: { id: ${inVar} }`)).toBe(
    `got {"a":${written},"b":["${written}",${written}],"c":[${HIGH},"${HIGH}",${inVar}]}`,
  );
});

it('tells them apart in data that is YAML', async () => {
  const source = { file: 'rows.json', parse: 'yaml', jq: '.[1] | map(type)' };
  expect(await read(JSON.stringify(source))).toEqual(['number', 'string']);
});
