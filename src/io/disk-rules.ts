import { existsSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import { messageOf, UserError } from '../engine/errors';
import { readRules, RuleFinder } from '../api/rules';
import type { RuleFile, ScopedRule } from '../api/types';
import { readText } from './text-file';

/** Gives the rules for a file, or for a pipe, which counts as a file in the working folder. */
export type RuleLookup = (path: string | undefined) => Promise<ScopedRule[]>;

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
  return (path) => finder.rulesFor(slashed(resolve(path ?? 'stdin')));
}

/** The rules of one file that the user has named. It is an error if none can be used. */
async function rulesIn(origin: string, note: (message: string) => void): Promise<RuleLookup> {
  const file = await readRules(await readText(origin));
  const messages = messagesOf(origin, file);
  if (file.rules.length === 0 && messages.length > 0) throw new UserError(messages.join(' '));
  for (const message of messages) note(message);
  return (input) => {
    const path = slashed(relative(dirname(origin), input ?? 'stdin'));
    return Promise.resolve(file.rules.map((rule) => ({ rule, origin, path, named: true })));
  };
}

/** The rules of the named file, or else of those that lie near each input. */
export async function ruleLookup(
  named: string | undefined,
  note: (message: string) => void,
): Promise<RuleLookup> {
  return named === undefined ? rulesNearby(note) : rulesIn(named, note);
}
