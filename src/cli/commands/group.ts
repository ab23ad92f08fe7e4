import { describeContrast } from '../../api/browse';
import type { Group } from '../../api/types';
import { counted } from '../../engine/values/numbers';
import { REDACT_OPTION } from '../../api/options';
import { defineCommand, JSON_OPTION } from '../command';
import { oneLine, print, printJson } from '../terminal';

const NAMES_SHOWN = 5;
const NAMES_IN_JSON = 10_000;
const LINES_SHOWN = 12;

function printGroup(
  { count, kind, names, pattern, isTemplate, differs }: Group,
  index: number,
): void {
  if (isTemplate) return print(`${count}\t${oneLine(pattern.join(' '))}\n`);
  const more = count > names.length ? ', ...' : '';
  print(`#${index + 1} ${counted(count, kind)}: ${oneLine(names.join(', '))}${more}\n`);
  if (differs) return print(`  like #${differs.from}, but ${oneLine(describeContrast(differs))}\n`);
  for (const line of pattern.slice(0, LINES_SHOWN)) print(`  ${oneLine(line)}\n`);
  if (pattern.length > LINES_SHOWN) print('  ...\n');
}

export const addGroup = defineCommand({
  name: 'group',
  about: 'gather blocks that are alike, largest group first',
  examples: ['group --kind interface switch.cfg', "group --where 'level>=warn' app.log"],
  options: { ...JSON_OPTION, ...REDACT_OPTION },
  async run(service, query, { json, redact }) {
    const groups = await service.redactedIf({ redact }, (it) =>
      it.group(query, json ? NAMES_IN_JSON : NAMES_SHOWN),
    );
    if (json) printJson(groups);
    else groups.forEach(printGroup);
  },
});
