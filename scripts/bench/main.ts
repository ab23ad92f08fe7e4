import { cpus } from 'node:os';
import { messageOf } from '../../src/engine/errors';
import { EDITOR_ROWS } from './editor-rows';
import { SCALE } from './inputs';
import { QUESTION_ROWS } from './question-rows';
import type { Outcome, Row } from './row';
import { FORMAT_ROWS, SHELL_ROWS } from './shell-rows';

// Prints the tables of docs/performance.md: every row, or those whose titles hold one of the arguments.

const TABLES: readonly (readonly [subject: string, rows: readonly Row[]])[] = [
  ['Question', QUESTION_ROWS],
  ['Work', [...SHELL_ROWS, ...EDITOR_ROWS]],
  ['Format', FORMAT_ROWS],
];
const COLUMNS = ['Blockwise', 'Against', 'Only reading', 'Result', 'At most'];

function printLine(cells: readonly (string | undefined)[]): void {
  console.log(`| ${cells.join(' | ')} |`);
}

async function printTable(subject: string, rows: readonly Row[]): Promise<void> {
  console.log();
  printLine([subject, ...COLUMNS]);
  printLine([subject, ...COLUMNS].map(() => '---'));
  for (const row of rows) {
    const { ours, against, reading, result, target, isMet } = await row
      .run()
      .catch((error: unknown): Outcome => ({ result: messageOf(error), isMet: false }));
    printLine([row.title, ours, against, reading, isMet ? result : `${result}, missed`, target]);
    if (!isMet) process.exitCode = 1;
  }
}

async function main(): Promise<void> {
  const words = process.argv.slice(2);
  const isWanted = ({ title }: Row): boolean =>
    words.length === 0 || words.some((word) => title.includes(word));
  console.log(
    `${cpus().length} cores of ${cpus()[0]?.model ?? 'a processor'}, Node ${process.version}`,
  );
  if (SCALE !== 1) console.log(`Every input is ${SCALE} times the size in its title.`);
  for (const [subject, rows] of TABLES) {
    if (rows.some(isWanted)) await printTable(subject, rows.filter(isWanted));
  }
}

void main();
