import { expect, test } from 'vitest';
import { parseXml } from './xml.ts';

test.each([
  ['text', '<a> 007 </a>', '007'],
  ['nothing', '<a/>', ''],
  ['attributes', '<a id="1" xmlns="urn:a">x</a>', { '@id': '1', '#text': 'x' }],
  ['repeats', '<a><b/><c>1</c><b>2</b><b>3</b></a>', { b: ['', '2', '3'], c: '1' }],
  ['prefixes', '<a xmlns:x="urn:x"><x:b>1</x:b></a>', { 'x:b': '1' }],
  ['escapes', '<a>&lt;&#233;<!-- no --><![CDATA[&<]]></a>', '<é&<'],
  ['a late declaration', '\n<?xml version="1.0"?><!DOCTYPE a SYSTEM "a.dtd"><a>1</a>', '1'],
  ['names that objects have', '<a><__proto__>1</__proto__></a>', JSON.parse('{"__proto__":"1"}')],
])('reads %s', (_, text, value) => {
  expect(parseXml(text)).toEqual({ a: value });
});

const nested = (depth: number) => '<a>'.repeat(depth) + '</a>'.repeat(depth);

test.each([
  ['nothing', ' \n', 'expected XML, but got nothing'],
  ['a wrong end tag', '<a>\n<b></a>', 'not valid XML at line 2, column 4: missing end tag'],
  ['half a document', '<a>\n<b>1', 'the XML is cut short, at line 2'],
  ['an outside entity', '<!DOCTYPE a [<!ENTITY e SYSTEM "e.txt">]>\n<a>&e;</a>', '&e; at line 2'],
  [
    'entities within entities',
    '<!DOCTYPE a [<!ENTITY b "x"><!ENTITY c "&b;&b;">]><a>&c;</a>',
    "only XML's own entities are expanded",
  ],
  ['deep nesting', nested(501), 'nested past the limit'],
  ['nesting deeper than the stack', nested(100_000), 'nested past the limit'],
])('refuses %s', (_, text, message) => {
  expect(() => parseXml(text)).toThrow(message);
});
