import type { Block } from '../../../engine/blocks/block';
import { textOf } from '../../../engine/blocks/fields';
import { sliceOf, type StyledText, StyledWriter } from './styled-text';

// A JSON or logfmt line as people read it. Its values are cut from its text, so a number keeps its digits.

interface Member {
  readonly key: string;
  /** As it is written. */
  readonly source: string;
}

export interface KeyedLine {
  /** Its time, level and message, and then its other keys. */
  readonly summary: StyledText;
  /** Its time, level and message, and under them all its keys, one to a line. */
  unfolded(): StyledText[];
}

const JSON_TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[{}[\],:]|[^\s{}[\],:"]+/g;
const LOGFMT_PAIR = / *([\w.@/-]+)=("[^"\\]*(?:\\.[^"\\]*)*"|[^\s"]*)(?= |$)/gy;
const LEVEL_KEY = /level|^(?:lvl|severity(?:_?text)?|priority|@l|s)$/i;
const LEVEL_WIDTH = 5;
/** In a summary. Unfolded, a value is whole. */
const LONGEST_VALUE = 160;
const INDENT = '  ';

function valueIn(source: string): string {
  if (!source.startsWith('"')) return source;
  try {
    return JSON.parse(source) as string;
  } catch {
    // logfmt has escapes that JSON lacks.
    return source.slice(1, -1);
  }
}

/** Control codes that a string spelt as escapes. */
function withoutControls(text: string): string {
  // eslint-disable-next-line no-control-regex -- they are what it removes
  return text.replace(/\x1b\[[\d;]*m/g, '').replace(/[^\P{Cc}\t\n]/gu, '');
}

function jsonMembers(text: string): Member[] | undefined {
  if (!/^\s*\{/.test(text)) return undefined;
  try {
    JSON.parse(text);
  } catch {
    return undefined;
  }
  const members: Member[] = [];
  let [depth, key, start] = [0, '', -1];
  for (const { 0: token, index } of text.matchAll(JSON_TOKEN)) {
    if (depth === 1 && start >= 0 && (token === ',' || token === '}')) {
      members.push({ key, source: text.slice(start, index).trim() });
      start = -1;
    } else if (depth === 1 && token === ':') start = index + 1;
    else if (depth === 1 && start < 0) key = valueIn(token);
    if (token === '{' || token === '[') depth++;
    if (token === '}' || token === ']') depth--;
  }
  return members;
}

function logfmtMembers(text: string): Member[] | undefined {
  const pairs = [...text.matchAll(LOGFMT_PAIR)];
  const length = pairs.reduce((sum, [pair]) => sum + pair.length, 0);
  if (pairs.length < 2 || length < text.trimEnd().length) return undefined;
  return pairs.map(([, key = '', source = '']) => ({ key, source }));
}

function styleOf(source: string): string {
  if (/^-?\d[\d.e+-]*$/i.test(source)) return 'number';
  return /^(?:true|false|null)$/.test(source) ? 'keyword' : 'string';
}

/** Writes a value. One that holds line breaks, as a stack trace does, goes on lines of its own. */
function writeValue(lines: StyledWriter[], source: string, indent: string): void {
  const value = source.includes('\\n') ? withoutControls(valueIn(source)) : '';
  if (!value.includes('\n')) lines.at(-1)?.write(source, styleOf(source));
  else {
    for (const line of value.trimEnd().split('\n')) {
      lines.push(new StyledWriter().write(indent + INDENT).write(line, 'string'));
    }
  }
}

function indentedJson(text: string): StyledText[] {
  const lines = [new StyledWriter().write(INDENT)];
  const tokens = text.match(JSON_TOKEN) ?? [];
  let depth = 1;
  // Nesting that nobody could read must not take memory by the square of its depth.
  const indent = (): string => INDENT.repeat(Math.min(depth, 40));
  const newLine = (): unknown => lines.push(new StyledWriter().write(indent()));
  const write = (token: string, style?: string): unknown => lines.at(-1)?.write(token, style);
  for (const [i, token] of tokens.entries()) {
    const [before = '', next = ''] = [tokens[i - 1], tokens[i + 1]];
    if (token === '{' || token === '[') {
      write(token);
      depth++;
      if (next !== '}' && next !== ']') newLine();
    } else if (token === '}' || token === ']') {
      depth--;
      if (before !== '{' && before !== '[') newLine();
      write(token);
    } else if (token === ',') {
      write(token);
      newLine();
    } else if (token === ':') write(': ');
    else if (next === ':') write(token, 'key');
    else writeValue(lines, token, indent());
  }
  return lines;
}

function indentedPairs(members: readonly Member[]): StyledText[] {
  const lines: StyledWriter[] = [];
  for (const { key, source } of members) {
    lines.push(new StyledWriter().write(INDENT).write(key, 'key').write('='));
    writeValue(lines, source, INDENT);
  }
  return lines;
}

function oneLine(text: string): string {
  return withoutControls(text).trim().replace(/\n\s*/g, ' ⏎ ');
}

/** Gives the summary, and where its other keys start. */
function summaryOf(message: Block, line: string, members: readonly Member[]): [StyledText, number] {
  const [time = '', level = '', field = ''] = ['time', 'level', 'message'].map((key) =>
    textOf(message.field(key)),
  );
  const text = field === line.trim() ? '' : field;
  const holding = (value: string): Member | undefined =>
    members.find(({ source }) => value !== '' && valueIn(source).trim() === value.trim());
  const levelMember = members.find(({ key }) => level !== '' && LEVEL_KEY.test(key));
  const shown = [holding(time), holding(text), levelMember];

  const out = new StyledWriter();
  if (time !== '') out.write(time, 'time').write(' ');
  if (level !== '') out.write(level.toUpperCase().padEnd(LEVEL_WIDTH), 'level').write(' ');
  if (text !== '') out.write(`${oneLine(text)}  `);
  const others = members
    .filter((member) => !shown.includes(member))
    .map(({ key, source }) => {
      const bare = source.replace(/^"([^\s"\\]+)"$/, '$1');
      return `${oneLine(key)}=${bare.length > LONGEST_VALUE ? `${bare.slice(0, LONGEST_VALUE)}…` : bare}`;
    });
  const othersStart = out.text.trimEnd().length;
  return [out.write(others.join(' '), text === '' ? undefined : 'faint'), othersStart];
}

/** Nothing for a message whose first line is not all JSON or all logfmt. */
export function keyedLine(message: Block, line: string): KeyedLine | undefined {
  const json = jsonMembers(line);
  const members = json ?? logfmtMembers(line);
  if (!members?.length) return undefined;
  const [summary, othersStart] = summaryOf(message, line, members);
  return {
    summary,
    unfolded: () => [
      sliceOf(summary, 0, othersStart),
      ...(json ? indentedJson(line) : indentedPairs(members)),
    ],
  };
}
