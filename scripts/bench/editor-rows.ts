import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encode } from '../../src/engine/lines/bytes';
import { detect, type ParsePlan } from '../../src/engine/detect/detection';
import { parse } from '../../src/engine/blocks/parser';
import { isNamed } from '../../src/engine/errors';
import { MemorySource } from '../../src/engine/lines/source';
import { FORMATS } from '../../src/formats';
import { openFile } from '../../src/io/open-file';
import { WorkerClient } from '../../src/io/worker/client';
import { foldsOf } from '../../src/operations/browse/folds';
import { SILENT } from '../../src/operations/runtime/run';
import { IndexedFile } from '../../src/operations/viewer/indexed-file';
import { Driver } from '../host/driver';
import { openWorkbench } from '../host/workbench';
import { cachedVsix } from '../package';
import { DIST } from '../paths';
import { input, INPUTS } from './inputs';
import { type Contender, inProcess } from './measure';
import { probe } from './probe';
import { type Outcome, race, type Row } from './row';
import { logText } from './log-texts';
import { configText } from './texts';

// What the editor waits for.

/** A config of about this many lines, which ends with a whole block. */
function configOf(lineCount: number): string {
  const lines = Array.from({ length: lineCount / 10_000 }, (_, piece) => configText(piece))
    .join('')
    .split('\n');
  return lines.slice(0, lines.indexOf('!', lineCount) + 1).join('\n');
}

function within(milliseconds: number, limit: number): Outcome {
  return {
    result: `${milliseconds.toFixed(0)} ms`,
    target: `${limit} ms`,
    isMet: milliseconds <= limit,
  };
}

function foldsByEngine(text: string): string {
  const source = new MemorySource('switch.cfg', encode(text));
  return String(foldsOf(parse(source, detect(source, FORMATS).plan as ParsePlan)).length);
}

function foldsByLoop(text: string): string {
  const folds: [number, number][] = [];
  let header = 0;
  text.split(/\r?\n/).forEach((line, i) => {
    if (/^\s/.test(line)) return;
    if (i - 1 > header) folds.push([header, i - 1]);
    header = i;
  });
  return String(folds.length);
}

function workerOn(path: string): WorkerClient {
  const files = [{ path, name: 'app.log' }];
  const fileSet = { files, overrides: {}, unsaved: {}, userRules: [] };
  return new WorkerClient(join(DIST, 'worker.js'), fileSet);
}

/** From starting the worker to having the rows of the first screen. */
function firstScreen(megabytes: number): Contender {
  const path = input('app.log', logText, megabytes);
  return async () => {
    let worker: WorkerClient | undefined;
    const measured = await inProcess(async () => {
      worker = workerOn(path);
      const { rows } = await worker.remote('viewer').act({ type: 'resize', rows: 50 });
      return rows.map(({ text }) => text).join('\n');
    })();
    await worker?.close();
    return measured;
  };
}

const WORD = 'SocketTimeout';
const FILTERINGS = 3;

/** Types the end of a word while the scan for its start is under way, and times it from there. */
async function filtering(worker: WorkerClient): Promise<{ first: number; all: number }> {
  const viewer = worker.remote('viewer');
  const overtaken = viewer.filter(SILENT, WORD.slice(0, -1)).then(
    () => false,
    (error: unknown) => isNamed(error, 'Cancelled'),
  );
  await new Promise<void>((resolve) => (worker.onChange = resolve));
  const start = performance.now();
  const done = viewer.filter(SILENT, WORD).then(() => performance.now() - start);
  // As the page does, it asks for a screen when it is told of a change.
  do await Promise.race([done, new Promise<void>((resolve) => (worker.onChange = resolve))]);
  while ((await viewer.act({ type: 'refresh' })).rows.length === 0);
  const first = performance.now() - start;
  if (!(await overtaken)) throw new Error('The scan before was not cancelled.');
  return { first, all: await done };
}

async function wordInViewer(): Promise<Outcome> {
  const worker = workerOn(input('app.log', logText, 1000));
  try {
    // This waits for the index.
    await worker.remote('viewer').shown(SILENT);
    const runs = [];
    while (runs.length < FILTERINGS) runs.push(await filtering(worker));
    const { first, all } = runs.reduce((a, b) => (b.all < a.all ? b : a));
    return { ...within(all, 1000), ours: `the first matches in ${first.toFixed(0)} ms` };
  } finally {
    await worker.close();
  }
}

async function bytesForEachBlock(): Promise<number> {
  const source = await openFile(input('app.log', logText, 1000), SILENT);
  const file = new IndexedFile(source, detect(source, FORMATS).plan as ParsePlan);
  await file.index(SILENT);
  await source.close();
  return file.tree.index.byteLength / file.tree.index.size;
}

const ACTIVATIONS = 3;

/** As VS Code itself reports it, on a folder with nothing of ours. Each reload starts a new host. */
async function activationTime(): Promise<number> {
  const folder = join(INPUTS, 'ordinary');
  mkdirSync(join(folder, 'src'), { recursive: true });
  const workbench = await openWorkbench({ edition: 'newest', folder, vsix: cachedVsix() });
  try {
    const driver = new Driver(workbench.page);
    const times: number[] = [];
    while (times.length < ACTIVATIONS) {
      await (times.length > 0 ? driver.reload() : driver.ready());
      times.push(await driver.activationTime());
    }
    return Math.min(...times);
  } finally {
    await workbench.close();
  }
}

async function longestHoldAfterKeystroke(): Promise<number> {
  const folder = join(INPUTS, 'typing');
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'large.cfg'), configOf(100_000));
  return Math.max(...(await probe('keystroke', folder)));
}

/** Switches of 300 ports and a VLAN of their own, which makes 900,000 symbols. */
async function symbolQueries(): Promise<Outcome> {
  const folder = join(INPUTS, 'switches');
  mkdirSync(folder, { recursive: true });
  const ports = Array.from(
    { length: 300 },
    (_, i) =>
      `interface GigabitEthernet${1 + Math.floor(i / 50)}/0/${i % 50}\n switchport mode access\n!\n`,
  ).join('');
  for (let i = 0; i < 3000; i++) {
    const text = `version 17.9\nhostname sw${i}\n!\n${ports}interface Vlan${i}\n no shutdown\n!\nend\n`;
    writeFileSync(join(folder, `${i}.cfg`), text);
  }
  const [first = NaN, hold = NaN, later = NaN] = await probe('symbols', folder);
  const ours = `the first ${(first / 1000).toFixed(1)} s, holding the host for ${hold.toFixed(0)} ms`;
  return { ...within(later, 200), ours, isMet: later <= 200 && hold <= 50 };
}

export const EDITOR_ROWS: readonly Row[] = [
  race('Folds of a 300,000-line config', () => {
    const text = configOf(300_000);
    return {
      ours: inProcess(() => foldsByEngine(text)),
      peer: inProcess(() => foldsByLoop(text)),
      peerName: 'a loop',
      ratio: 1.5,
      rounds: 20,
    };
  }),
  race("The viewer's first screen, 1 GB", () => ({
    ours: firstScreen(1000),
    peer: firstScreen(1),
    peerName: 'on 1 MB',
    ratio: 2,
  })),
  { title: "The viewer's filter for a word, 1 GB", run: wordInViewer },
  {
    title: "The viewer's index, for each block",
    async run() {
      const bytes = (await bytesForEachBlock()).toFixed(1);
      return { result: `${bytes} bytes`, target: '32 bytes', isMet: Number(bytes) <= 32 };
    },
  },
  {
    title: 'Activation in an ordinary workspace',
    run: async () => within(await activationTime(), 30),
  },
  {
    title: 'Longest hold after a keystroke, 100,000 lines',
    run: async () => within(await longestHoldAfterKeystroke(), 50),
  },
  { title: 'Go to Symbol in Workspace, 3,000 configs', run: symbolQueries },
];
