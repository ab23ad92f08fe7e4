import { commands, type Uri, window } from 'vscode';
import { allOf, filterFor, quoteWord } from '../../api/queries';
import { SILENT } from '../../api/runtime';
import type { SequenceSummary, Tally } from '../../api/types';
import { counted, numericValue } from '../../engine/values/numbers';
import { parseTime } from '../../engine/values/time';
import type { Needs } from './context';
import { showReport } from '../pages/report-panel';
import type { Report } from '../pages/protocol';
import { isOpen, perform, type Target } from '../resources/resource';
import { task } from '../task';
import type { Arguments } from './arguments';
import { pickFieldSample } from './pickers';

const MOST_BARS = 200;
/** Enough for the minutes of a day. */
const MOST_INTERVALS = 1500;

/** A string holds the digits of an integer that is too large for a number. */
function figure(
  label: string,
  value: number | string | null,
  unit = '',
): Report['figures'][number] {
  const number = typeof value === 'string' ? BigInt(value) : (value ?? 0);
  return { label, value: number.toLocaleString('en', { maximumFractionDigits: 4 }) + unit };
}

function subtitleOf({ resource, query }: Target): string {
  const which = query.ids ? 'the selection' : (query.where ?? query.kind);
  return which === undefined ? resource.name : `${resource.name} · ${which}`;
}

/** Filters the charted blocks further. The file may have been edited since, so ids are not kept. */
function filterTo({ resource, query }: Target): (filter: string) => void {
  const { merge, kind, where, names, namesField } = query;
  // Files that are not open show their matches in the Found Blocks view, or else a new editor.
  const elsewhere = resource.isSearched ? 'blockwise.findInFolder' : 'blockwise.exportToEditor';
  const command = isOpen(resource) ? 'blockwise.filterBlocks' : elsewhere;
  return (filter) =>
    void commands.executeCommand(command, {
      files: resource.uris,
      merge,
      kind,
      names,
      namesField,
      where: allOf(where, filter),
    });
}

const INTERVALS = {
  '1s': 'Every second',
  '1m': 'Every minute',
  '10m': 'Every 10 minutes',
  '1h': 'Every hour',
  '1d': 'Every day',
  '1w': 'Every week',
};

/** A field, and for one that holds times, how long a bar is. */
async function askWhatToCount(
  target: Target,
): Promise<{ field: string; every?: string | undefined } | undefined> {
  const picked = await pickFieldSample(target, 'Count by Field');
  if (!picked) return undefined;
  const { name: field, values } = picked;
  if (values.length === 0 || !values.every((value) => parseTime(value))) return { field };
  const items = [
    ...Object.entries(INTERVALS).map(([every, label]) => ({ label, every })),
    { label: 'Each value by itself', every: undefined },
  ];
  const item = await window.showQuickPick(items, {
    title: `Count by ${field}`,
    placeHolder: 'How long a bar is',
  });
  return item && { field, every: item.every };
}

async function countOverTime(
  target: Target,
  field: string,
  every: string,
  extensionUri: Uri,
): Promise<Tally[]> {
  const { tallies, end } = await perform(target, 'Counting', (service) =>
    service.countEvery(target.query, field, every),
  );
  const name = quoteWord(field);
  const bars = tallies.slice(0, MOST_INTERVALS).map(({ value, count }, i) => ({
    label: value,
    count,
    filter: `${name}>=${value} ${name}<${tallies[i + 1]?.value ?? end}`,
  }));
  const all = counted(tallies.length, 'interval');
  const report: Report = {
    title: `Count by ${field}, every ${every}`,
    subtitle: subtitleOf(target),
    figures: [
      figure(
        'Count',
        tallies.reduce((sum, { count }) => sum + count, 0),
      ),
      figure(
        'Most in one',
        tallies.reduce((most, { count }) => Math.max(most, count), 0),
      ),
    ],
    charts: [
      {
        title:
          bars.length < tallies.length
            ? `The first ${bars.length.toLocaleString('en')} of ${all}: choose a longer interval to see all`
            : all,
        bars,
      },
    ],
  };
  showReport(extensionUri, report, filterTo(target));
  return tallies;
}

export async function countByField(
  target: Target,
  args: Arguments,
  { extension }: Needs<'extension'>,
): Promise<Tally[] | undefined> {
  const { query } = target;
  const isGiven = (args.by ?? args.every) !== undefined;
  const answer = isGiven
    ? { field: args.by ?? 'time', every: args.every }
    : await askWhatToCount(target);
  if (!answer) return undefined;
  const { field, every } = answer;
  if (every !== undefined) return countOverTime(target, field, every, extension.extensionUri);
  const [tallies, distinct] = await perform(target, 'Counting', (service) =>
    service.countBy(query, field, MOST_BARS),
  );
  const values = tallies.filter(({ value }) => value !== '');
  const isNumeric =
    values.length > 0 &&
    values.every(({ value }) => (numericValue(value) ?? numericValue(value, ',')) !== undefined);
  const stats = isNumeric
    ? await task('Summing', (observer) =>
        target.resource.service({ ...observer, ...SILENT }).stats(query, field),
      )
    : undefined;
  const report: Report = {
    title: `Count by ${field}`,
    subtitle: subtitleOf(target),
    figures: stats
      ? [
          figure('Count', stats.count),
          figure('Sum', stats.sum),
          figure('Min', stats.min),
          figure('Mean', stats.mean),
          figure('Max', stats.max),
        ]
      : [],
    charts: [
      {
        title:
          distinct > tallies.length
            ? `The ${tallies.length} most frequent of ${counted(distinct, 'value')}`
            : counted(distinct, 'value'),
        bars: tallies.map(({ value, count }) => ({
          label: value || '(none)',
          count,
          filter: filterFor(field, value),
        })),
      },
    ],
  };
  showReport(extension.extensionUri, report, filterTo(target));
  return tallies;
}

export async function sequenceStatistics(
  target: Target,
  _: Arguments,
  { extension }: Needs<'extension'>,
): Promise<SequenceSummary> {
  const summary = await perform(target, 'Reading sequences', (service) =>
    service.summarise(target.query),
  );
  const lengths = summary.lengths.map(({ from, to, count }) => ({
    label: from === to ? String(from) : `${from.toLocaleString('en')}–${to.toLocaleString('en')}`,
    count,
    filter: `length>=${from} length<=${to}`,
  }));
  const report: Report = {
    title: 'Sequence Statistics',
    subtitle: subtitleOf(target),
    figures: [
      figure('Sequences', summary.count),
      figure('Total length', summary.total),
      figure('Shortest', summary.shortest),
      figure('Longest', summary.longest),
      figure('N50', summary.n50),
      figure('GC', summary.gc, '%'),
    ],
    charts: [
      { title: 'Lengths', bars: lengths },
      {
        title: 'Letters',
        bars: summary.letters.map(({ value, count }) => ({ label: value, count })),
      },
    ],
  };
  showReport(extension.extensionUri, report, filterTo(target));
  return summary;
}
