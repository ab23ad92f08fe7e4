import { existsSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import { messageOf, UserError } from '../engine/errors';
import { readRules, RuleFinder } from '../api/rules';
import type { RuleFile, ScopedCheck, ScopedRule } from '../api/types';
import { readText } from './text-file';

/** Gives the rules for a file, or for a pipe, which counts as a file in the working folder. */
export interface RuleLookup {
  (path: string | undefined): Promise<ScopedRule[]>;
  checks(path: string | undefined): Promise<ScopedCheck[]>;
}

function slashed(path: string): string {
  return path.split(sep).join('/');
}

function messagesOf(path: string, { problems }: RuleFile): string[] {
  return problems.map(({ line, message }) => `${path}:${line}: ${message}`);
}

/** The rule files that lie beside and above each input. A mistake in one is only a note. */
export function rulesNearby(note: (message: string) => void): RuleLookup {
  const finder = new RuleFinder({
    async read(location) {
      if (!existsSync(location)) return undefined;
      return readText(location).catch((error: unknown) => {
        note(messageOf(error));
        return undefined;
      });
    },
    loaded: (location, file) => messagesOf(location, file).forEach((message) => note(message)),
  });
  const locationOf = (path = 'stdin'): string => slashed(resolve(path));
  return Object.assign((path?: string) => finder.rulesFor(locationOf(path)), {
    checks: (path?: string) => finder.checksFor(locationOf(path)),
  });
}

/** The rules of one file that the user has named. It is an error if none can be used. */
async function rulesIn(origin: string, note: (message: string) => void): Promise<RuleLookup> {
  const file = await readRules(await readText(origin));
  const messages = messagesOf(origin, file);
  const hasAny = file.rules.length > 0 || file.checks.some(({ check }) => check);
  if (!hasAny && messages.length > 0) throw new UserError(messages.join(' '));
  for (const message of messages) note(message);
  const scoped = <T>(
    items: readonly T[],
    input = 'stdin',
  ): Promise<(T & { origin: string; path: string })[]> => {
    const path = slashed(relative(dirname(origin), input));
    return Promise.resolve(items.map((item) => ({ ...item, origin, path })));
  };
  const rules = file.rules.map((rule) => ({ rule, named: true }));
  return Object.assign((input?: string) => scoped(rules, input), {
    checks: (input?: string) => scoped(file.checks, input),
  });
}

/** The rules of the named file, or else of those that lie near each input. */
export async function ruleLookup(
  named: string | undefined,
  note: (message: string) => void,
): Promise<RuleLookup> {
  return named === undefined ? rulesNearby(note) : rulesIn(named, note);
}
