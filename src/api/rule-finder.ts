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
  return (await import('../formats/rules/rule-file')).readRuleFile(text.replace(/^\ufeff/, ''));
}

/** The rules from the user's settings, as they stand to the file at `path`. */
export function userRules(rules: readonly Rule[], path: string): ScopedRule[] {
  return rules.map((rule) => ({ rule, origin: 'your settings', path }));
}

/** Finds the rules for a file in the rule files beside it and above it. Each is read once. */
export class RuleFinder {
  private readonly files = new Map<string, Promise<RuleFile | undefined>>();

  constructor(private readonly store: RuleFileStore) {}

  /** Nearest first. */
  async rulesFor(location: string): Promise<ScopedRule[]> {
    const found = foldersAbove(location).map(async (folder) => {
      const origin = folder + RULE_FILE_NAME;
      const rules = (await this.load(origin))?.rules ?? [];
      return rules.map((rule) => ({ rule, origin, path: location.slice(folder.length) }));
    });
    return (await Promise.all(found)).flat();
  }

  forget(): void {
    this.files.clear();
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
