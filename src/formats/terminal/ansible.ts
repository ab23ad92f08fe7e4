import type { Block } from '../../engine/blocks/block';
import { fieldLines } from '../../engine/blocks/fields';
import type { Format, Structure } from '../../engine/blocks/format';
import type { Head } from '../../engine/detect/head';
import { measure, opensWith, required, Score, sign } from '../../engine/detect/signs';
import { Kind } from '../../engine/blocks/kind';
import { startingWith } from '../../engine/lines/matcher';
import { type Section, sections } from '../../engine/structures/sections';
import { quotedInDocument } from './quotation';

/**
 * With `log_path` set, a process and a user follow the time at the start of each line. Output that
 * was copied from a web page has no-break spaces.
 */
function opening(source: string): RegExp {
  return new RegExp(
    String.raw`^\s*(?:p=\d+ u=[^|]{1,200}\| +)?(?:${source.replaceAll(' ', '\\s')})`,
    'i',
  );
}

const PLAY = opening(String.raw`PLAY (?:\[|\*{3})`);
/** Ansible 1 wrote `TASK: [`, `NOTIFIED: [` and a bare `GATHERING FACTS`. */
const TASK = opening(String.raw`(?:TASK:?|RUNNING HANDLER|NOTIFIED:) \[|GATHERING FACTS \*`);
/** What follows the last play of a run, and is in none. */
const SUMMARY = opening(String.raw`(?:PLAY|TASKS|ROLES|PLAYBOOK) RECAP\b|PLAYBOOK: `);
const RESULT = opening(String.raw`(ok|changed|skipping|failed|fatal): \[`);

function titleOf({ header }: Block): string {
  const [open, close] = [header.indexOf('['), header.lastIndexOf(']')];
  if (open < 0) return header.slice(header.indexOf('|') + 1).replaceAll('*', '');
  return header.slice(open + 1, close > open ? close : undefined);
}

/** From best to worst. */
const STATUSES = ['skipped', 'ok', 'changed', 'failed', 'unreachable'];

function statusOn(line: string): string {
  const result = RESULT.exec(line)?.[1]?.toLowerCase() ?? '';
  if (result === 'fatal') return /:\sUNREACHABLE!/i.test(line) ? 'unreachable' : 'failed';
  return result === 'skipping' ? 'skipped' : result;
}

function worstStatus(block: Block): string | undefined {
  const seen = new Set(fieldLines(block).map(statusOn));
  return STATUSES.findLast((status) => seen.has(status));
}

const playKind = new Kind({ id: 'play', icon: 'module', name: titleOf });
const taskKind = new Kind({
  id: 'task',
  unit: true,
  icon: 'function',
  name: titleOf,
  fields: { status: worstStatus },
  detail: 'status',
});

function structure(head: Head): Structure {
  const stop = startingWith('PTRptr', SUMMARY);
  const task: Section = { start: startingWith('TRNGtrngp', TASK), kind: taskKind, stop };
  return sections([
    { start: startingWith('Pp', PLAY), kind: playKind, stop, children: [task] },
    // A fragment with no play in it still has records.
    { ...task, record: !head.has(PLAY) },
  ]);
}

const BANNER = opening(String.raw`(?:PLAY|TASK:?|RUNNING HANDLER) \[`);
/** Room for a login banner, warnings and the preamble of `-vvv`. */
const PREAMBLE_LINES = 200;

const firstRun = measure(({ content }) => {
  const first = content.slice(0, PREAMBLE_LINES).findIndex((line) => BANNER.test(line));
  return { above: content.slice(0, first), lines: content.slice(first, first + 40) };
});

const SIGNS = [
  required('a PLAY or TASK line', opensWith(BANNER, PREAMBLE_LINES)),
  sign(
    Score.Distinct,
    'stars after its title',
    firstRun.where(({ lines }) =>
      lines.some((line) => BANNER.test(line) && /\]\s\*{3}/.test(line)),
    ),
  ),
  sign(
    Score.Distinct,
    "a host's result below it",
    firstRun.where(({ lines }) => lines.some((line) => RESULT.test(line))),
  ),
  // A CI log that runs a playbook in one of its steps is still a log.
  sign(
    -60,
    'a CI step or much other text above it',
    firstRun.where(({ above }) => above.length > 60 || above.some((line) => line.includes('##['))),
  ),
  quotedInDocument(BANNER),
];

export const ansible: Format = {
  id: 'ansible',
  title: 'Ansible playbook output',
  language: 'blockwise-report',
  extension: '.log',
  kinds: [playKind, taskKind],
  records: 'plays',
  signs: SIGNS,
  printedBy: /\bansible-(?:playbook|pull|navigator|runner)\b|^molecule\b/,
  structure,
  samples: [
    `PLAY [Web servers] *************************************************************

TASK [Gathering Facts] *********************************************************
ok: [web1.example.com]
ok: [web2.example.com]

TASK [nginx : Write the site] **************************************************
changed: [web1.example.com]
ok: [web2.example.com]

PLAY RECAP *********************************************************************
web1.example.com           : ok=2    changed=1    unreachable=0    failed=0
web2.example.com           : ok=2    changed=0    unreachable=0    failed=0

`,
    'ok: [db1]\n\nTASK [Restart] ***\nchanged: [db1]\n',
  ],
};
