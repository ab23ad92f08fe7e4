import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  closeSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { findOnPath } from '../host/packages';
import { CLI } from '../paths';
import { INPUTS } from './inputs';

export interface Measured {
  readonly seconds: number;
  /** What both sides of a row must agree on. */
  readonly answer: string;
  readonly megabytes?: number | undefined;
}

export type Contender = () => Measured | Promise<Measured>;
export type Reader = (output: string) => string;

const PACKAGES: Readonly<Record<string, string>> = { rg: 'ripgrep' };
const OUTPUT = join(INPUTS, 'output');

export const trimmed: Reader = (output) => output.trim();
export const digest: Reader = (output) =>
  createHash('sha1').update(output).digest('hex').slice(0, 8);

function timed(program: string, args: readonly string[], read: Reader): Measured {
  const output = openSync(OUTPUT, 'w');
  // The peers are quickest in the C locale, and no setting of the shell's should slow either side.
  const env = { PATH: process.env.PATH, LC_ALL: 'C', HOME: INPUTS };
  const start = performance.now();
  const done = spawnSync(program, args, { env, stdio: ['ignore', output, 'pipe', 'pipe'] });
  const seconds = (performance.now() - start) / 1000;
  closeSync(output);
  if ((done.status ?? 2) > 1) throw new Error(`${program} failed: ${String(done.stderr)}`);
  const megabytes = Number(String(done.output[3] ?? '')) / 1000 || undefined;
  return { seconds, megabytes, answer: read(readFileSync(OUTPUT, 'latin1')) };
}

/** On Linux, `maxRSS` starts from the parent's, so the process's own high-water mark is read. */
const TELL_PEAK = `process.on('exit', () => {
  const fs = require('fs');
  const own = process.platform === 'linux' && /VmHWM:\\s*(\\d+)/.exec(fs.readFileSync('/proc/self/status', 'utf8'))[1];
  fs.writeSync(3, String((own || process.resourceUsage().maxRSS) * 1.024));
});`;

/** Our command line, start-up included. It tells its own peak memory as it exits. */
export function ours(args: readonly string[], read = trimmed): Contender {
  return () => {
    const hook = join(INPUTS, 'peak.cjs');
    writeFileSync(hook, TELL_PEAK);
    return timed(process.execPath, ['--require', hook, CLI, ...args], read);
  };
}

export function peer(program: string, args: readonly string[], read = trimmed): Contender {
  return () => {
    if (program === process.execPath || findOnPath([program])) return timed(program, args, read);
    throw new Error(
      `${program} is missing. On Debian: apt-get install ${PACKAGES[program] ?? program}`,
    );
  };
}

export function inProcess(work: () => string | Promise<string>): Contender {
  return async () => {
    const start = performance.now();
    const answer = await work();
    return { seconds: (performance.now() - start) / 1000, answer };
  };
}

/** Reads a file, or a folder's files, and does nothing with the bytes. */
export function reading(path: string): Contender {
  const isFolder = statSync(path).isDirectory();
  const paths = isFolder ? readdirSync(path).map((name) => join(path, name)) : [path];
  const buffer = new Uint8Array(1 << 18);
  return inProcess(() => {
    for (const each of paths) {
      const file = openSync(each, 'r');
      while (readSync(file, buffer) > 0);
      closeSync(file);
    }
    return '';
  });
}
