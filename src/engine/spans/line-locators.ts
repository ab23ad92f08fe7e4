import { BodyMode } from '../kernel/batch-codes';
import { kernel } from '../kernel/kernel';
import { PLAN } from '../kernel/memory';
import { encode } from '../lines/bytes';
import type { PassPlanner } from './locator';
import { parsePattern, patternOfKey, type PatternNode } from './pattern-syntax';
import { Search } from './search';

// The locators of the fields that blocks/fields.ts reads with a pattern.

/** A locator that runs a pattern, which is compiled when it is first needed. */
function running(
  pattern: RegExp,
  pass: (search: Search, column: number) => void,
  key?: string,
): PassPlanner {
  let search: Search | null | undefined;
  function compile(): Search | null {
    const node = /^[is]*$/.test(pattern.flags) && parsePattern(pattern.source, pattern.ignoreCase);
    return node ? new Search(node, true, key === undefined ? node : patternOfKey(key)) : null;
  }
  return (column) => {
    const found = search === undefined ? (search = compile()) : search;
    return found?.isCompiled ? () => pass(found, column) : undefined;
  };
}

export function headerLocator(pattern: RegExp, isName: boolean): PassPlanner {
  return running(pattern, (search, column) => {
    search.load();
    kernel().readHeaders(column, isName);
  });
}

export function bodyLocator(pattern: RegExp, mode: BodyMode.Values | BodyMode.Lines): PassPlanner {
  return running(pattern, (search, column) => {
    search.loadAndMark();
    kernel().readBodies(column, mode, 0);
  });
}

/** Whether the kernel can tell which names have this key. */
export function isPlainKey(key: string): boolean {
  return /^[!-~]{1,80}$/.test(key);
}

export function pairLocator(pattern: RegExp, key: string): PassPlanner | undefined {
  if (!isPlainKey(key)) return undefined;
  const bytes = encode(key);
  function pass(search: Search, column: number): void {
    search.loadAndMark();
    kernel().bytes.set(bytes, PLAN);
    kernel().readBodies(column, BodyMode.Pairs, bytes.length);
  }
  return running(pattern, pass, key);
}

/** For a field that a block has only if a line matches a pattern. The blocks with such a line are asked. */
export function absentWithout(pattern: () => PatternNode | undefined): PassPlanner {
  return (column) => {
    const node = pattern();
    const search = node && new Search(node);
    return (
      search &&
      (() => {
        search.loadAndMark();
        kernel().ruleOut(column);
      })
    );
  };
}
