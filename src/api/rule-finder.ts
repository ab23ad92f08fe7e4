import type { ScopedCheck } from '../formats/rules/check';
import type { RuleFile } from '../formats/rules/rule-file';
import { type ScopedRule, type Rule, RULE_FILE_NAME } from '../formats/rules/rule';

/** Where rule files are kept. Locations are paths or URIs, with `/` between their parts. */
export interface RuleFileStore {
  /** The text of the file there, or nothing if there is none. */
  read(location: string): Promise<string | undefined>;
  /** Called each time a file has been read. */
  loaded(location: string, file: RuleFile): void;
}

/** The folders above a location, nearest first, each with its final `/`. */
function foldersAbove(location: string): string[] {
  const root = /^[a-z][\w+.-]+:\/\/[^/]*/i.exec(location)?.[0].length ?? 0;
  const slashes = [...location.matchAll(/\//g)].filter(({ index }) => index >= root);
  return slashes.map(({ index }) => location.slice(0, index + 1)).reverse();
}

export async function readRules(text: string): Promise<RuleFile> {
  const file = (await import('../formats/rules/rule-file')).readRuleFile(
    text.replace(/^\ufeff/, ''),
  );
  if (file.checks.length === 0) return file;
  return (await import('../operations/check/validate')).withValidFilters(file);
}

/**
 * The rules from the user's settings, with `path` as the path that their globs are matched against.
 */
export function userRules(rules: readonly Rule[], path: string): ScopedRule[] {
  return rules.map((rule) => ({ rule, origin: 'your settings', path }));
}

/** Finds the rules for a file in the rule files beside it and above it. Each is read once. */
export class RuleFinder {
  private readonly files = new Map<string, Promise<RuleFile | undefined>>();

  constructor(private readonly store: RuleFileStore) {}

  /** Nearest first. */
  async rulesFor(location: string): Promise<ScopedRule[]> {
    return this.above(location, ({ rules }) => rules.map((rule) => ({ rule })));
  }

  async checksFor(location: string): Promise<ScopedCheck[]> {
    return this.above(location, ({ checks }) => checks);
  }

  forget(): void {
    this.files.clear();
  }

  private async above<T>(
    location: string,
    itemsOf: (file: RuleFile) => readonly T[],
  ): Promise<(T & { origin: string; path: string })[]> {
    const found = foldersAbove(location).map(async (folder) => {
      const origin = folder + RULE_FILE_NAME;
      const file = await this.load(origin);
      const path = location.slice(folder.length);
      return (file ? itemsOf(file) : []).map((item) => ({ ...item, origin, path }));
    });
    return (await Promise.all(found)).flat();
  }

  private load(location: string): Promise<RuleFile | undefined> {
    const file =
      this.files.get(location) ??
      this.store.read(location).then(async (text) => {
        if (text === undefined) return undefined;
        const read = await readRules(text);
        this.store.loaded(location, read);
        return read;
      });
    this.files.set(location, file);
    return file;
  }
}
