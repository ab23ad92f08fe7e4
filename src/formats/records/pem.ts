import { byteOf } from '../../engine/lines/bytes';
import { nameFrom } from '../../engine/blocks/fields';
import { atAnyRecord, type Format } from '../../engine/blocks/format';
import {
  against,
  isCommandOutput,
  measure,
  opensWith,
  required,
  Score,
  sign,
} from '../../engine/detect/signs';
import { Kind } from '../../engine/blocks/kind';
import type { Line } from '../../engine/lines/line';
import { type Marker, markers } from '../../engine/structures/markers';
import { joinedProblem } from '../../engine/blocks/builder';
import { type Check, checked } from '../../engine/structures/checked';

const HYPHEN = byteOf('-');
/** A signed message has no end of its own: its signature follows it. */
const BOUNDARY = /^\s*-{4,5} ?(BEGIN|END)\s(?!PGP\sSIGNED)([^-]{0,80}(?:-[^-]{1,40})?)-{4,5}\s*$/i;

const pemKind = new Kind({ id: 'pem', icon: 'key', name: nameFrom(/BEGIN\s(.*?)-{4}/i) });

/** The end of one block, with the start of the next on the same line. */
const JOINED_END = /^\s*-{4,5} ?END [^-]{0,80}-{4,5}\s*(?=-{5}BEGIN )/i;

function markerOf(line: Line): Marker | undefined {
  if (line.first !== HYPHEN) return undefined;
  const boundary = line.text.replace(JOINED_END, '');
  const [, word, text] = BOUNDARY.exec(boundary) ?? [];
  if (!word) return undefined;
  const label = text?.trim().toUpperCase();
  if (boundary !== line.text)
    return { opens: 'pem', kind: pemKind, label, joined: joinedProblem('block') };
  return word.length === 3 ? { closes: 'pem', label } : { opens: 'pem', kind: pemKind, label };
}

/** Pasting can put a whole block on one line, and a word processor turns hyphens into dashes. */
function damagedBoundary(line: Line): string | undefined {
  if (line.first !== HYPHEN && line.first < 128) return undefined;
  if (!/^\s*[-–—]{2,5}(?:BEGIN|END)\s(?!PGP\sSIGNED)/i.test(line.text) || markerOf(line))
    return undefined;
  return 'A BEGIN or END marker needs a line of its own, and five hyphens on each side.';
}

/** Headers such as `Proc-Type:` may stand above the base64, and an SSH key's comment may go on for lines. */
function damagedBase64(): Check {
  let inHeader = false;
  return (line, depth) => {
    if (depth === 0 || line.first === HYPHEN) return undefined;
    const isHeader = inHeader || line.text.includes(':');
    inHeader = isHeader && line.text.endsWith('\\');
    return isHeader || /^[\w+/=]*$/.test(line.text.trim()) ? undefined : 'This line is not base64.';
  };
}

const boundaries = markers(() => ({
  markerOf,
  nestsInItself: () => false,
  show: (_key, end) => (end ? '-----END' : '-----BEGIN'),
}));

const BEGIN = /^\s*-{4,5} ?BEGIN\s/i;
/** What `openssl` prints about a certificate, with further lines indented below. */
const DESCRIPTION = /^(?:Certificate(?: Request| chain)?:?\s*$|(?:Bag|Key) Attributes|\w+-Key: \()/;
const REMARK = /^(?:#|=+\s*$|---\s*$|(?:subject|issuer)=)/;
const CODE = /[{};`]\s*$|["']{3}|^\s*<|: \|/;

/** How many blocks there are, and the lines that neither belong to one nor describe one. */
const bundle = measure((head) => {
  const described = head.opensWith(DESCRIPTION, 200);
  let blocks = 0;
  let inside = false;
  const others: string[] = [];
  for (const line of head.content.slice(0, 400)) {
    const word = BOUNDARY.exec(line)?.[1];
    if (word) inside = word.length > 3;
    if (word) blocks += Number(inside);
    else if (inside || /^[\w+/=]{40,}\s*$/.test(line) || REMARK.test(line)) continue;
    else if (!described || !(/^\s/.test(line) || DESCRIPTION.test(line))) others.push(line);
  }

  return { blocks, others };
});

const SIGNS = [
  required('-----BEGIN near the top', opensWith(BEGIN, 200)),
  required(
    'a whole BEGIN line',
    bundle.where(({ blocks }) => blocks > 0),
  ),
  sign(
    Score.Sure,
    'hardly any text between the blocks',
    bundle.where(({ blocks, others }) => others.length <= blocks * 2 + 2),
  ),
  sign(
    Score.Plausible,
    'little text between the blocks',
    bundle.where(
      ({ blocks, others }, head) =>
        others.length <= blocks * 10 + (isCommandOutput(head) ? 100 : 10),
    ),
  ),
  against(
    'code or a broken BEGIN line between the blocks',
    bundle.where(({ others }) => others.some((line) => CODE.test(line) || BEGIN.test(line))),
  ),
];

export const pem: Format = {
  id: 'pem',
  title: 'PEM bundles of certificates and keys',
  language: 'blockwise-report',
  extension: '.pem',
  kinds: [pemKind],
  records: 'certificates, keys and the like',
  cutting: atAnyRecord,
  signs: SIGNS,
  printedBy: /\bopenssl\b|^keytool\b.* -rfc|^gpg\b.* (?:-a|--armor)\b/,
  structure: () => (out) =>
    checked(
      checked(boundaries, () => damagedBoundary),
      damagedBase64,
      () => out.tree.validates,
    )(out),
  samples: [
    `-----BEGIN CERTIFICATE-----\n${'VGhpcyBpcyBub3QgYSBjZXJ0aWZpY2F0ZSwgb25seSBpdHMgc2hhcGUuIFRoaXMg\n'.repeat(20)}aXMgaXQu\n-----END CERTIFICATE-----\n`,
    'Example Root\n============\n-----BEGIN X509 CRL-----\nTm90IGEgbGlzdC4=\n-----END X509 CRL-----\n',
  ],
};
