// The program of a thread that does parts of a job for the main one.

import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { createBirpc } from 'birpc';
import { overrideIn } from '../api/format-override';
import { type Helper, helperFor } from '../api/helper';
import { SILENT } from '../api/runtime';
import { ruleLookup } from './disk-rules';
import { openFile, openSmallFile } from './open-file';
import type { HelperData, HelperEvents } from './threads';

const port = parentPort as MessagePort;
const { job, options } = workerData as HelperData;

async function main(): Promise<void> {
  const rulesFor = await ruleLookup(options.rules, SILENT.note);
  const reading = { encoding: options.encoding, note: SILENT.note };
  const run = helperFor(job, {
    open: ({ path, name, part }) => (part ? openFile : openSmallFile)(path, reading, name),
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
