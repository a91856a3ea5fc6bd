// All that `tui-runner/testing` offers, and then `run`.
import assert from 'node:assert/strict';
import { run } from 'tui-runner';
import { mount } from 'tui-runner/testing';
import plugins from './plugin.js';

const app = await mount('plugin.yaml', { width: 60, height: 14, now: 0, theme: 'dark', vars: { added: 'never' } });
app.find('Votes 2000 data false true 0');
await app.advance(1000);
app.find('data 10 was 5');
await app.press('down');
await app.type('+');
const { x, y } = app.find('count 2 double 4');
assert.deepEqual(app.cell(x, y).styles, ['bold']);
assert.equal(app.cell(x + 8, y).fg, '#123456');
await app.click(x, y);
await app.resize(70, 14);
assert.match(app.text(), /true true 1000[\s\S]*4 so far[\s\S]*\*1\* hello 4 second yes[\s\S]*\+ add/);
await app.stop();

const node = await mount({ type: 'tally' }, { plugins });
assert.equal(node.rows()[0].trim(), 'count 0 double 0');
await node.stop();

const { signal } = new AbortController();
await run('plugin.yaml', { vars: { added: 'running' }, theme: 'dark', plugins, signal });
