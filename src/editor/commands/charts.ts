import { commands } from 'vscode';
import { allOf, filterFor } from '../../api/queries';
import { SILENT } from '../../api/runtime';
import type { SequenceSummary, Tally } from '../../api/types';
import { counted, numericValue } from '../../engine/values/numbers';
import type { Needs } from './context';
import { showReport } from '../pages/report-panel';
import type { Report } from '../pages/protocol';
import { isOpen, perform, type Target } from '../resources/resource';
import { task } from '../task';
import type { Arguments } from './arguments';
import { pickField } from './pickers';

const MOST_BARS = 200;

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
  const { kind, where, names, namesField } = query;
  // Files that are not open have nowhere to show their matches but a new editor.
  const command = isOpen(resource) ? 'blockwise.filterBlocks' : 'blockwise.exportToEditor';
  return (filter) =>
    void commands.executeCommand(command, {
      files: resource.uris,
      kind,
      names,
      namesField,
      where: allOf(where, filter),
    });
}

export async function countByField(
  target: Target,
  args: Arguments,
  { extension }: Needs<'extension'>,
): Promise<Tally[] | undefined> {
  const { query } = target;
  const field = args.by ?? (await pickField(target, 'Count by Field'));
  if (field === undefined) return undefined;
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
