import { unquote } from '../../engine/blocks/block';
import { byteOf, isDigit } from '../../engine/lines/bytes';
import { pairsFromLines } from '../../engine/blocks/fields';
import type { Format } from '../../engine/blocks/format';
import type { Head } from '../../engine/detect/head';
import {
  against,
  allOf,
  has,
  measure,
  required,
  Score,
  shareAtLeast,
  sign,
} from '../../engine/detect/signs';
import { Kind, kindFamily, statementKind } from '../../engine/blocks/kind';
import type { Line } from '../../engine/lines/line';
import { startingWith } from '../../engine/lines/matcher';
import { type Marker, markers } from '../../engine/structures/markers';
import { WordCache } from '../../engine/lines/word-cache';
import { quotedInDocument, sentencesIn } from './quotation';
import { joinedProblem } from '../../engine/blocks/builder';

/** A tag with its line to itself, but for a comment. A `>` may stand in quotes or after a space. */
const TAG =
  /^\s*<(\/?)([A-Za-z][\w.:-]*)(\s(?:"[^"]*"|[^">]|>(?=[= ]+\d))*)?>\s*(?:(?:#|\/\/|;).*)?$/s;
/** An end tag with a start tag after it. */
const JOINED_END = /^\s*<\/[^<>]{1,200}>\s*(?=<[A-Za-z])/;
const LESS_THAN = byteOf('<');

const tagKind = new Kind({
  id: '<tag>',
  icon: 'struct',
  unit: ({ kind }) => kind.id === 'virtualhost',
  name: (block) => {
    const [, , tag = '', rest = ''] = TAG.exec(block.header.replace(JOINED_END, '')) ?? [];
    return unquote(rest.trim()) || tag;
  },
  pairs: {
    about: 'each `Key: value` line',
    read: pairsFromLines(/^\s*([A-Za-z][\w ./()-]{0,60}):(?![/\\])(.*)/s),
  },
});
const kindOf = kindFamily(tagKind);

/** A slot, a board, and a part number with hyphens; the serial number may be missing. */
const BOARD = /^\s*(\d+(?:\.\d+)?)\s+([A-Za-z]\S*(?: \S+){0,3}?)\s+(\d\w*(?:-\w+)+)(?:\s+(\w\S*))?/;

function column(number: number): (block: { readonly header: string }) => string | undefined {
  return ({ header }) => BOARD.exec(header)?.[number];
}

const boardKind = new Kind({
  id: 'board',
  icon: 'field',
  minor: true,
  name: (block) => column(2)(block) ?? '',
  fields: { slot: column(1), board: column(2), part: column(3), serial: column(4) },
});

function markerIn(text: string): Marker | undefined {
  const [, slash, tag, rest] = TAG.exec(text) ?? [];
  if (!tag) return undefined;
  const label = rest?.trim().replace(/\s+/g, ' ').toLowerCase();
  const key = tag.toLowerCase();
  return slash ? { closes: key, label } : { opens: key, kind: kindOf(key), label };
}

function markerOrJoinedIn(text: string): Marker | undefined {
  if (!JOINED_END.test(text)) return markerIn(text);
  const marker = markerIn(text.replace(JOINED_END, ''));
  return marker && { ...marker, joined: joinedProblem('section') };
}

/** Most tags recur, and a short one is cheaper to look up than to match. */
const knownMarkers = new WordCache(markerOrJoinedIn);
const KNOWN_LENGTH = 80;

function markerOf(line: Line): Marker | undefined {
  if (line.first !== LESS_THAN) return undefined;
  const { bytes, lead, end } = line;
  return end - lead > KNOWN_LENGTH
    ? markerOrJoinedIn(line.text)
    : knownMarkers.get(bytes, lead, end);
}

const APACHE_SECTIONS =
  /^(?:virtualhost|(?:directory|files|location|proxy)(?:match)?|if\w*|else(?:if)?|limit(?:except)?|require(?:all|any|none)|macro)$/;

/** Old HTML leaves its attributes bare or unquoted, so they look like labels. */
const HTML_ELEMENTS =
  /^(?:a|body|button|center|div|font|form|h\d|li|ol|option|p|script|select|span|style|table|t[dhr]|ul)$/;
const OPENER = /^\s*</;

/** XML has attributes, and elements that share a line with their text. */
const XML_TAG = /^\s*<[\w:.-]+(?:\s+[\w:-]+=\\?["']|\s*\/>|>.*<)/;

const tags = measure((head) => {
  const lines = head.content.filter((line) => OPENER.test(line));
  const found = lines.map(markerIn).filter((marker) => marker !== undefined);
  const opened = found.flatMap((marker) => ('opens' in marker ? [marker] : []));
  const closed = new Set(found.flatMap((marker) => ('closes' in marker ? [marker.closes] : [])));
  const labelled = opened.flatMap(({ opens, label }) =>
    label && !HTML_ELEMENTS.test(opens) ? [opens] : [],
  );
  return {
    count: found.length,
    xmlCount: lines.filter((line) => XML_TAG.test(line)).length,
    hasTestHead: labelled.includes('test_head'),
    hasPair: opened.some(({ opens }) => closed.has(opens)),
    labelledPairs: labelled.filter((tag) => closed.has(tag)),
  };
});

/** A manual has more sentences than tags. In a config they would be comments. */
function isManual(head: Head): boolean {
  const { count, hasTestHead } = tags(head);
  if (hasTestHead) return false;
  const preamble = head.content.slice(0, head.content.findIndex(markerIn));
  return sentencesIn(head.content) > 10 + count || sentencesIn(preamble) > 2 + count;
}

const SIGNS = [
  required('a line that starts with a tag', has(OPENER)),
  sign(
    Score.Distinct,
    "a tester's TEST_HEAD",
    tags.where((it) => it.hasTestHead),
  ),
  sign(
    Score.Distinct,
    "one of Apache's sections",
    tags.where((it) => it.labelledPairs.some((tag) => APACHE_SECTIONS.test(tag))),
  ),
  sign(
    Score.Sure,
    'a tag with a label, and its end tag',
    tags.where((it) => it.labelledPairs.length > 0),
  ),
  sign(
    Score.Likely,
    'bare tags in capitals, around keys and values',
    allOf(
      tags.where((it) => it.hasPair),
      has(/^\s*<[A-Z][A-Z_\d]+>/),
      shareAtLeast(0.3, /^\s*\w[\w ]*[:=]/),
    ),
  ),
  against(
    "XML's attributes and inline elements",
    tags.where((it) => it.xmlCount * 4 > it.count),
  ),
  against('more sentences than tags', isManual),
  quotedInDocument(OPENER),
];

/** A tester's tags may stand in any order. Apache's sections, and all other lines, keep theirs. */
const FREE_TAG = /^<(?!\/|VirtualHost|Location|Directory|Files|If|Else|Proxy|Limit|Require|Macro)/i;

export const tagged: Format = {
  id: 'tagged',
  title: 'Sections between tags: tester logs, Apache httpd',
  language: 'blockwise-tagged',
  extension: '.txt',
  kinds: [tagKind, boardKind, statementKind],
  records: 'top-level tags',
  signs: SIGNS,
  printedBy: /^(?:apache2?ctl|httpd)\b/,
  structure: () =>
    markers(() => ({
      markerOf,
      isComment: startingWith('#'),
      rowOf: (line) => (isDigit(line.first) && BOARD.test(line.text) ? boardKind : undefined),
      // A test head inside another means a missing end tag, whereas `<IfModule>` may nest.
      nestsInItself: (key) => key !== 'test_head' && key !== 'virtualhost',
      show: (key, end) => `<${end ? '/' : ''}${key}>`,
    })),
  comparison: {
    freelyIndented: true,
    ignored: /^#/,
    listOf: (_path, text) => (FREE_TAG.test(text) ? undefined : ''),
  },
  samples: [
    '<TEST_HEAD TH 1>\nComputer Name: FLEX-01\n2.0 HSD-U 974-331-44 0301A2B\n</TEST_HEAD TH 1>\n',
    'Listen 80\n<VirtualHost *:80>\n  <Directory "/srv">\n    Require all granted\n  </Directory>\n</VirtualHost>\n',
  ],
};
