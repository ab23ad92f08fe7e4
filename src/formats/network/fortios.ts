import { Fit, type Format } from '../../engine/blocks/format';
import type { Head } from '../../engine/detect/head';
import { statementKind } from '../../engine/blocks/kind';
import { configKind, editKind } from './fortios-kinds';
import { FortiosReader } from './fortios-reader';
import { FORTIOS_COMPARISON } from './comparison';
import { HEADER_PATH } from './paths';

const CONFIG = /^\s*config\s+[a-z][\w-]*(?:\s+[\w".-]+){0,4}\s*$/i;
const EDIT = /^\s*edit\s+(?:"[^"]*"|\S+)\s*$/i;
const STATEMENT = /^\s*(?:(?:set|unset|append|edit|config)\s+\S|(?:next|end)\s*$)/i;

function detect(head: Head): Fit {
  const lines = head.content.slice(0, 300).filter((line) => !line.startsWith('#'));
  if (!lines.slice(0, 60).some((line) => STATEMENT.test(line))) return Fit.None;
  const has = (pattern: RegExp): boolean => lines.some((line) => pattern.test(line));
  if (head.opensWith(/^#config-version=/, 60)) return Fit.Distinct;
  const isPaired =
    (has(CONFIG) && has(/^\s*(?:end\s*$|set\s)/i)) || (has(EDIT) && has(/^\s*next\s*$/i));
  if (!isPaired) return Fit.None;
  const known = lines.filter((line) => STATEMENT.test(line)).length;
  return known >= lines.length * 0.5 || (known >= 20 && has(EDIT)) ? Fit.Sure : Fit.None;
}

export const fortios: Format = {
  id: 'fortios',
  title: 'Fortinet FortiOS',
  language: 'blockwise-config',
  extension: '.conf',
  kinds: [configKind, editKind, statementKind],
  records: 'top-level config blocks',
  detect,
  printedBy: /^sh\w*(?:\s|$)/i,
  structure: () => (out) => new FortiosReader(out),
  path: HEADER_PATH,
  comparison: FORTIOS_COMPARISON,
  samples: [
    'config system interface\n    edit "port1"\n        set vdom "root"\n        set ip 192.0.2.1 255.255.255.0\n        set allowaccess ping https ssh\n        set type physical\n    next\n    edit "port2"\n        set vdom "root"\n        set status down\n    next\nend\n',
    'config system global\n    set hostname "fw1"\nend\n',
  ],
};
