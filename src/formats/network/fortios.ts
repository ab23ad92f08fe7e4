import type { Format } from '../../engine/blocks/format';
import { measure, opensWith, required, Score, sign } from '../../engine/detect/signs';
import { statementKind } from '../../engine/blocks/kind';
import { configKind, editKind } from './fortios-kinds';
import { FortiosReader } from './fortios-reader';
import { FORTIOS_COMPARISON } from './comparison';
import { HEADER_PATH } from './paths';
import { QUOTED_CONFIG } from './quotation';

const CONFIG = /^\s*config\s+[a-z][\w-]*(?:\s+[\w".-]+){0,4}\s*$/i;
const EDIT = /^\s*edit\s+(?:"[^"]*"|\S+)\s*$/i;
const STATEMENT = /^\s*(?:(?:set|unset|append|edit|config)\s+\S|(?:next|end)\s*$)/i;

const uncommented = measure((head) =>
  head.content.slice(0, 300).filter((line) => !line.startsWith('#')),
);

const counts = measure((head) => {
  const lines = uncommented(head);
  const some = (pattern: RegExp): boolean => lines.some((line) => pattern.test(line));
  return {
    isPaired:
      (some(CONFIG) && some(/^\s*(?:end\s*$|set\s)/i)) || (some(EDIT) && some(/^\s*next\s*$/i)),
    hasEdit: some(EDIT),
    statements: lines.filter((line) => STATEMENT.test(line)).length,
    total: lines.length,
  };
});

const SIGNS = [
  required(
    'a FortiOS statement near the top',
    uncommented.where((lines) => lines.slice(0, 60).some((line) => STATEMENT.test(line))),
  ),
  sign(Score.Distinct, 'a #config-version line', opensWith(/^#config-version=/, 60)),
  sign(
    Score.Sure,
    'config or edit blocks, and mostly FortiOS statements',
    counts.where((it) => it.isPaired && it.statements * 2 >= it.total),
  ),
  sign(
    Score.Sure,
    'edit blocks, and many FortiOS statements',
    counts.where((it) => it.isPaired && it.hasEdit && it.statements >= 20),
  ),
  QUOTED_CONFIG,
];

export const fortios: Format = {
  id: 'fortios',
  title: 'Fortinet FortiOS',
  language: 'blockwise-config',
  extension: '.conf',
  kinds: [configKind, editKind, statementKind],
  records: 'top-level config blocks',
  signs: SIGNS,
  printedBy: /^sh\w*(?:\s|$)/i,
  structure: () => (out) => new FortiosReader(out),
  path: HEADER_PATH,
  comparison: FORTIOS_COMPARISON,
  samples: [
    'config system interface\n    edit "port1"\n        set vdom "root"\n        set ip 192.0.2.1 255.255.255.0\n        set allowaccess ping https ssh\n        set type physical\n    next\n    edit "port2"\n        set vdom "root"\n        set status down\n    next\nend\n',
    'config system global\n    set hostname "fw1"\nend\n',
  ],
};
