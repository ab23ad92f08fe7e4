#!/usr/bin/env node
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Script } from 'node:vm';

// Runs the command line from the bytecode that the build cached, which saves a third of a short
// run.
// Another version of Node rejects that bytecode, and compiles the program as usual.

const PROGRAM = join(__dirname, 'program.js');
const BYTECODE = join(__dirname, 'program.bytecode');
const nodeRequire = createRequire(PROGRAM);

/** Parts of Node that few runs use, and that take long to load. */
const LAZY = /^node:(?:child_process|os|stream|tty|worker_threads|zlib)$/;

function load(name: string): unknown {
  const now = (): object => nodeRequire(name) as object;
  return LAZY.test(name)
    ? new Proxy({}, { get: (_, key): unknown => Reflect.get(now(), key) })
    : now();
}

function cachedBytecode(): Buffer | undefined {
  try {
    return readFileSync(BYTECODE);
  } catch {
    return undefined;
  }
}

const source = `(function (require, __dirname) {${readFileSync(PROGRAM, 'ascii')}\n})`;
const script = new Script(source, { filename: PROGRAM, cachedData: cachedBytecode() });
if (process.env.BLOCKWISE_KEEP_BYTECODE) {
  process.on('exit', () => writeFileSync(BYTECODE, script.createCachedData()));
}
(script.runInThisContext() as (require: typeof load, folder: string) => void)(load, __dirname);
