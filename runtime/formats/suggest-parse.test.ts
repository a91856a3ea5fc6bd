import { expect, test } from 'vitest';
import { suggestParse } from './suggest-parse.ts';

test.each([
  ['<?xml version="1.0"?>\n<!-- <rss> -->\n<a>', 'set parse: xml'],
  [`<a>${'<b>1</b>'.repeat(2000)}</a>`, 'set parse: xml'],
  ['<rss><channel/></rss>', 'set parse: feed for its items, or parse: xml'],
  ['<?xml version="1.0"?><feed xmlns="urn:a"></feed>', 'set parse: feed'],
  ['# A crate\n[package]\nname = "a"\nlist = [\n  1,\n]', 'set parse: toml'],
  ['title = "a"\r\nport = 80\r\n'.repeat(500), 'set parse: toml'],
])('names the format of text %#', (text, advice) => {
  expect(suggestParse(text)).toContain(advice);
});

test.each([
  '<none>  <none>',
  '<34>Oct 11 host su: <a/>',
  '<!DOCTYPE html><html></html>',
  '[db]\nhost = localhost',
  'vm.swappiness = 60',
  '[INFO]',
  '',
])('says nothing of %j', (text) => {
  expect(suggestParse(text)).toBeUndefined();
});
