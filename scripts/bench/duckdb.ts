import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runProgram } from '../host/packages';
import { CACHE } from '../paths';
import { type Contender, peer, type Reader } from './measure';

const [PACKAGE, VERSION] = ['@duckdb/node-api', '2.0.0-r.1'];

const RUN_SQL = `require(process.argv[1]).DuckDBInstance.create()
  .then((database) => database.connect())
  .then((connection) => connection.run(process.argv[2]));`;

/** It is large and serves nothing else, so it is installed into the cache on first use. */
function installed(): string {
  const folder = join(CACHE, `duckdb-${VERSION}`);
  const module = join(folder, 'node_modules', PACKAGE);
  if (existsSync(module)) return module;
  console.error(`Installing ${PACKAGE}@${VERSION} into ${folder}`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{}');
  runProgram('npm', ['install', `${PACKAGE}@${VERSION}`, '--ignore-scripts'], folder);
  return module;
}

/** A table of JSON lines. It is told its columns, so DuckDB guesses nothing and reads no others. */
export function jsonTable(file: string, columns: Readonly<Record<string, string>>): string {
  const types = Object.entries(columns).map(([name, type]) => `'${name}': '${type}'`);
  const path = file.replaceAll("'", "''");
  return `read_json('${path}', format = 'newline_delimited', columns = {${types.join(', ')}})`;
}

/** Prints a query's rows, with the options of DuckDB's `COPY`. */
export function duckdb(query: string, options: string, read?: Reader): Contender {
  const sql = `COPY (${query}) TO '/dev/stdout' (FORMAT csv, USE_TMP_FILE false, ${options})`;
  return peer(process.execPath, ['-e', RUN_SQL, installed(), sql], read);
}
