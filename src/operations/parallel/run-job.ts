import type { Tree } from '../../engine/blocks/tree';
import { count, countBy } from '../aggregate/count';
import { exportBlocks } from '../export/export';
import type { Output } from '../runtime/output';
import type { Run } from '../runtime/run';
import type { Answer, Job } from './job';

export async function runJob(run: Run, job: Job, out: Output): Promise<Answer> {
  const { query } = job;
  switch (job.operation) {
    case 'count':
      return { count: await count(run, query) };
    case 'countBy':
      return { count: 0, tallies: await countBy(run, query, job.field) };
    case 'export':
      return { count: await exportBlocks(run, query, job.options, out) };
    case 'table':
      return {
        count: await (await import('../table/table')).writeTable(run, query, job.options, out),
      };
  }
}

/** Whether what is exported of a tree depends on what was exported before it. */
export function exportsInContext(job: Job, { format, source, heading }: Tree): boolean {
  const hasMark = source.head[0] === 0xef;
  const hasContext = format.separator ?? source.encoding ?? heading;
  return job.operation === 'export' && (hasMark || hasContext !== undefined);
}
