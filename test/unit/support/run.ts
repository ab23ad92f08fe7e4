import { decode } from '../../../src/engine/lines/bytes';
import { resolveFormat } from '../../../src/api/formats';
import { exportBlocks } from '../../../src/operations/export/export';
import { MemoryOutput } from '../../../src/operations/runtime/output';
import { writeTable } from '../../../src/operations/table/table';
import { sourceOf } from './parse';

/** A run on one text, or on several by name. Its notes gather in `notes`. */
export function runOf(texts, told?, rules = []) {
  const named = typeof texts === 'string' ? { input: texts } : texts;
  const notes: string[] = [];
  return {
    notes,
    inputs: Object.entries(named).map(([name, text]) => ({
      name,
      open: () => sourceOf(text, name),
    })),
    observer: { note: (message) => notes.push(message) },
    planFor: async (source) => (await resolveFormat(source, rules, told)).plan,
  };
}

function runFrom(input) {
  return typeof input === 'string' ? runOf(input) : input;
}

export async function exported(input, query = {}, options = {}) {
  const out = new MemoryOutput();
  await exportBlocks(runFrom(input), query, options, out);
  return decode(out.bytes);
}

export async function tabled(input, options = {}, query = {}) {
  const out = new MemoryOutput();
  await writeTable(runFrom(input), query, options, out);
  return decode(out.bytes);
}

/** The names of the chosen blocks. */
export async function chosen(input, query) {
  return (await tabled(input, { template: '{@name}' }, query)).split('\n').slice(0, -1);
}
