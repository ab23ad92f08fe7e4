import type { Block } from '../../engine/blocks/block';
import { fieldLines } from '../../engine/blocks/fields';
import { Fit, type Format, type Structure } from '../../engine/blocks/format';
import type { Head } from '../../engine/detect/head';
import { Kind } from '../../engine/blocks/kind';
import { startingWith } from '../../engine/lines/matcher';
import { type Section, sections } from '../../engine/structures/sections';
import { isQuoted } from './quotation';

/** With `log_path` set, a process and a user follow the time at the start of each line. */
function opening(source: string): RegExp {
  return new RegExp(String.raw`^\s*(?:p=\d+ u=[^|]{1,200}\| +)?(?:${source})`, 'i');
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
  if (result === 'fatal') return /: UNREACHABLE!/i.test(line) ? 'unreachable' : 'failed';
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

function detect(head: Head): Fit {
  const { content } = head;
  const first = content.slice(0, PREAMBLE_LINES).findIndex((line) => BANNER.test(line));
  if (first < 0 || isQuoted(head, BANNER)) return Fit.None;
  const run = content.slice(first, first + 40);
  const starred = run.some((line) => BANNER.test(line) && line.includes('] ***'));
  if (!starred && !run.some((line) => RESULT.test(line))) return Fit.None;
  // A CI log that runs a playbook in one of its steps is still a log.
  const inJob = content.slice(0, first).some((line) => line.includes('##['));
  return inJob || first > 60 ? Fit.Plausible : Fit.Distinct;
}

export const ansible: Format = {
  id: 'ansible',
  title: 'Ansible playbook output',
  language: 'blockwise-report',
  extension: '.log',
  kinds: [playKind, taskKind],
  records: 'plays',
  detect,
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
