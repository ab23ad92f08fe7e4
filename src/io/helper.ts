// The program of a thread that does parts of a job for the main one.

import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { createBirpc } from 'birpc';
import { overrideIn } from '../api/format-override';
import { type Helper, helperFor } from '../api/helper';
import { SILENT } from '../api/runtime';
import type { Source } from '../engine/lines/source';
import { ruleLookup } from './disk-rules';
import { openFile, openSmallFile } from './open-file';
import type { HelperData, HelperEvents } from './threads';

const port = parentPort as MessagePort;
const { job, options } = workerData as HelperData;

const reading = { encoding: options.encoding, note: SILENT.note };
let kept: { readonly path: string; readonly source: Source; close: Source['close'] } | undefined;

/** The parts of one file share its source, which stays open until the next file or the thread's end. */
async function openForParts(path: string, name: string): Promise<Source> {
  if (kept?.path !== path) {
    const source = await openFile(path, reading, name);
    await kept?.close();
    kept = { path, source, close: source.close.bind(source) };
    source.close = () => Promise.resolve();
  }
  return kept.source;
}

async function main(): Promise<void> {
  const rulesFor = await ruleLookup(options.rules, SILENT.note);
  const run = helperFor(job, {
    open: ({ path, name, part }) =>
      part ? openForParts(path, name) : openSmallFile(path, reading, name),
    rulesFor: ({ path }) => rulesFor(path),
    overrideFor: () => overrideIn(options),
  });
  const client = createBirpc<HelperEvents, Pick<Helper, 'run'>>(
    { run },
    {
      post: (message) => port.postMessage(message),
      on: (listener) => void port.on('message', listener),
      eventNames: ['ready'],
    },
  );
  await client.ready();
}

void main();
