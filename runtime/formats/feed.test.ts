import { expect, test } from 'vitest';
import { parseFeed } from './feed.ts';
import { columnNames } from './table.ts';

const rss = (item: string) =>
  `<rss><channel><title>News</title><item>${item}</item></channel></rss>`;
const NOTHING = { title: null, link: null, time: null, summary: null };

test('reads RSS', () => {
  const item = `<media:title>No</media:title><title>Vec&lt;T&gt; &amp;amp; R&D&nbsp;news</title>
    <atom:link href="https://example.com/no"/><link>https://example.com/?a=1&copy=2</link>
    <pubDate>Fri, 01 Mar 2024 09:00:00 +0100</pubDate>
    <description><![CDATA[<style>p{}</style><p>A <b>b</b>it &amp; a</p><p>1 < 2</p>]]></description>`;
  expect(parseFeed(rss(item))).toEqual([
    {
      title: 'Vec<T> & R&D news',
      link: 'https://example.com/?a=1&copy=2',
      time: '2024-03-01T08:00:00Z',
      summary: 'A bit & a 1 < 2',
    },
  ]);
});

test('reads Atom', () => {
  const feed = `<feed xml:base="https://example.com/blog/"><entry>
    <title type="html">&lt;i>One&lt;/i></title><link rel="edit" href="no"/><link href="one"/>
    <updated>2024-04-01T00:00:00Z</updated><published>2024-03-01T00:00:00-02:00</published>
    <content type="xhtml"><div><p>a</p><p>&lt;b></p></div></content></entry></feed>`;
  expect(parseFeed(feed)).toEqual([
    {
      title: 'One',
      link: 'https://example.com/blog/one',
      time: '2024-03-01T02:00:00Z',
      summary: 'a <b>',
    },
  ]);
});

test.each([
  ['<rdf:RDF><channel/><item><title>A</title></item></rdf:RDF>', { title: 'A' }],
  ['<a:feed><a:entry><a:title>A</a:title></a:entry></a:feed>', { title: 'A' }],
  [rss('<guid>https://example.com/1</guid>'), { link: 'https://example.com/1' }],
  [rss('<guid isPermaLink="false">https://example.com/1</guid>'), {}],
  [rss('<pubDate>soon</pubDate>'), { time: 'soon' }],
  [`<!DOCTYPE rss [<!ENTITY e SYSTEM "e.txt">]>${rss('<title>&e;</title>')}`, { title: '&e;' }],
])('reads %s', (text, fields) => {
  expect(parseFeed(text)).toEqual([{ ...NOTHING, ...fields }]);
});

test('an empty feed has its columns', () => {
  expect(columnNames(parseFeed('<feed/>'))).toEqual(Object.keys(NOTHING));
});

test.each([
  ['<project/>', 'this is <project>: set parse: xml'],
  ['<!DOCTYPE html><html><br></html>', 'this is a web page'],
  [rss(`<title>${'<b>'.repeat(600)}${'</b>'.repeat(600)}</title>`), 'nested past the limit'],
])('refuses what is no feed %#', (text, message) => {
  expect(() => parseFeed(text)).toThrow(message);
});
