import type { Command } from 'commander';
import { UserError } from '../../engine/errors';
import { ruleFileText } from '../../formats/rules/rule';
import { refuseBinary } from '../../operations/runtime/scan';
import { examplesText } from '../options';
import { type Flags, requestFor } from '../request';
import { print, terminal } from '../terminal';

export function addSuggest(program: Command): void {
  program
    .command('suggest')
    .description('infer rules from the text, best first, as a rule file')
    .argument('[input]', 'a file, or - for standard input')
    .option('--encoding <name>', 'for files not in UTF-8, UTF-16 or Windows-1252')
    .addHelpText(
      'after',
      examplesText(['suggest solver.out > rules.json', 'count --rules rules.json solver.out']),
    )
    .action(async (path: string | undefined, flags: Flags) => {
      const { suggest, summaryOf } = await import('../../operations/suggest/suggest');
      const [input] = (await requestFor(path === undefined ? [] : [path], flags)).inputs;
      if (!input || input.optional)
        throw new UserError('Rules are inferred from one file, not a folder.');
      const source = await input.open(false);
      await source.close();
      refuseBinary(source);
      const rules = suggest(source).map((suggestion, i) => ({
        id: i === 0 ? 'suggested' : `alternative-${i}`,
        description: summaryOf(suggestion),
        blocks: [suggestion.rule],
      }));
      if (rules.length === 0) terminal.note(`No structure was found in ${input.name}.`);
      print(ruleFileText(rules));
    });
}
