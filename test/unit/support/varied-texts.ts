import { accessText, jsonText, logText } from '../../../scripts/bench/log-texts';
import { configText, fastaText, fastqText } from '../../../scripts/bench/texts';
import { concat, encode } from '../../../src/engine/lines/bytes';
import { FORMATS } from '../../../src/formats';
import { LAYOUTS } from '../../../src/formats/log/layouts';
import { WRAPPERS } from '../../../src/formats/log/layouts/wrappers';

export const pick = (die, choices) => choices[die(choices.length)];

const firstLines = (text, count) => `${text.split('\n').slice(0, count).join('\n')}\n`;

/** What makes the text that a reader sees differ from its bytes, or one reading of it from another. */
const ODDITIES = [
  ...String.raw`" ' \ \" \\ \n \u00e9 \u00a0 \ud83d \x { } [ ] , : = - . 0 00 1.50 1e3 -7 + @ > ; # ! null`.split(
    ' ',
  ),
  ...[' ', '  ', '\t', '\n', '\n\n', '\r', '\r\n', '\n ', '\v', '\x01', '\0'],
  ...[
    'é',
    'É',
    'ß',
    'Ошибка',
    '€',
    '😀',
    '\u00a0',
    '\u2028',
    '\u212a',
    'İ',
    'ſ',
    '\ufeff',
    '\ufffd',
  ],
  ...['\x1b[31m', 'x\b', '\n --More-- ', '\npress any key to continue (Q to quit)'],
  ...[
    ' user=ann',
    ' user="a b"',
    ' User=x,',
    ' status=503',
    ' ORA-00600:',
    ' shutdown',
    '\n mtu 1500',
    '\n mtu\u00a01500',
    '\n no shut',
    '\n vrf [a b]',
  ],
  ...['"status":5,', '"Logger":"",', '"logger-name":"x",', '"upstream":7,', '"fields":{"code":3},'],
  ...['"date":"2025-03-01",', '"msg":" a\\n",', '"a":[1,{"status":1}],', '"":{"ms":2},'],
]
  .map(encode)
  // Windows-1252, and half a character.
  .concat([[0xe9], [0xc9], [0xa0], [0x80], [0xe2, 0x82]].map((bytes) => Uint8Array.from(bytes)));

const logfmtOf = (json) =>
  json.replace(/.+/g, (line) =>
    Object.entries(JSON.parse(line))
      .filter(([, value]) => typeof value !== 'object')
      .map(([key, value]) => `${key}=${/[ "\\]/.test(value) ? JSON.stringify(value) : value}`)
      .join(' '),
  );

const GENERATED = [
  ['log', () => firstLines(logText(1), 60)],
  ['log', () => firstLines(accessText(1), 40)],
  ['log', () => firstLines(jsonText(1), 40)],
  ['log', () => logfmtOf(firstLines(jsonText(2), 40))],
  ['log', () => firstLines(jsonText(3), 30).replace(/^./gm, '2025-03-01T10:00:00.1Z stdout F $&')],
  ['log', () => firstLines(logText(2), 40).replace(/^./gm, 'shop-1  | $&')],
  ['log', () => firstLines(jsonText(4), 30).replace(/"20[^"]*:(\d\d\.\d+)Z"/g, '17408232$1')],
  [
    'rows',
    () => `id,Site name,cost\n${'7, north ,"1,250.75"\n8,"a ""b""",3\n9," c" ,\n'.repeat(12)}`,
  ],
  ['rows', () => `id\twhen\n${'7\t2025-03-01 10:00:07\n\t2025-03-01 10:20:00\n'.repeat(12)}`],
  ['ios', () => firstLines(configText(0), 200)],
  ['fasta', () => firstLines(fastaText(1).replace(/(\n[ACGT]+){3}(?:\n[ACGT]+)+/g, '$1$1'), 60)],
  ['fastq', () => firstLines(fastqText(1), 60)],
].map(([format, make]) => ({ format, text: make() }));

const SAMPLES = [
  ...FORMATS.flatMap(({ id, samples }) =>
    samples.map((text) => ({ format: id, text: text.repeat(6) })),
  ),
  ...[...LAYOUTS, ...WRAPPERS].map(({ samples }) => ({
    format: 'log',
    text: samples
      .map(([text]) => `${text}\n`)
      .join('')
      .repeat(6),
  })),
];

/** The texts that the benchmark is made of, undamaged. */
export const ORDINARY_TEXTS = GENERATED;

/** Some text in a format, with oddities put in, often right after a mark, and bytes taken out. */
export function variedText(die, { format, text } = pick(die, die(2) === 0 ? GENERATED : SAMPLES)) {
  const saved = die(6) === 0 ? text.replaceAll('\n', '\r\n') : text;
  let bytes = encode(die(5) === 0 ? saved.trimEnd() : saved);
  for (let count = die(25); count > 0; count--) {
    let at = die(bytes.length);
    if (die(2) === 0) at = bytes.indexOf(pick(die, encode('\n",={ ')), at) + 1;
    const oddity = die(5) === 0 ? new Uint8Array(0) : pick(die, ODDITIES);
    bytes = concat([
      bytes.subarray(0, at),
      oddity,
      bytes.subarray(at + (die(3) === 0 ? die(4) : 0)),
    ]);
  }
  return { format, bytes };
}

const ATOMS =
  String.raw`a e o t k s 0 1 : - \. \s \S \d \D \w \W . [a-f] [^0-9] [A-Z_] [\d.] [^\s"] é \pL \t " =`.split(
    ' ',
  );
const REPEATS = ['', '', '', '', '*', '+', '?', '{2}', '{1,3}', '{2,}', '*?', '+?', '??'];

/** A pattern that RE2 and JavaScript can both read. `word` gives a word to build it around. */
export function variedPattern(die, word, depth = 0) {
  function part() {
    const chance = die(12);
    if (chance === 0) return pick(die, ['^', '$', '\\b', '\\B', ' ']);
    if (chance < 4) return word().replace(/[^\p{L}\d]/gu, '.');
    if (chance > 5 || depth > 1) return pick(die, ATOMS) + pick(die, REPEATS);
    const options = Array.from({ length: 1 + die(2) }, () => variedPattern(die, word, depth + 1));
    return `${pick(die, ['(', '(', '(?:'])}${options.join('|')})${pick(die, ['', '', '?', '??', '{2}', depth ? '' : '{0,2}'])}`;
  }
  return Array.from({ length: 1 + die(4) }, part).join('');
}
