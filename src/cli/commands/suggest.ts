import { FORMAT_OPTIONS } from '../../api/options';
import { ruleFileText } from '../../api/rules';
import { defineCommand } from '../command';
import { print, terminal } from '../terminal';

export const addSuggest = defineCommand({
  name: 'suggest',
  about: 'infer rules from the text, best first, as a rule file',
  examples: ['suggest solver.out > rules.json', 'count --rules rules.json solver.out'],
  arguments: { '[input]': 'a file, or - for standard input' },
  options: {},
  isForWholeFiles: true,
  formatOptions: { encoding: FORMAT_OPTIONS.encoding },
  async run(service) {
    const { summaryOf } = await import('../../api/rule-editing');
    const rules = (await service.suggest()).map((suggestion, i) => ({
      id: i === 0 ? 'suggested' : `alternative-${i}`,
      description: summaryOf(suggestion),
      blocks: [suggestion.rule],
    }));
    if (rules.length === 0) terminal.note('No structure was found in the text.');
    print(ruleFileText(rules));
  },
});
