import type { Dialect } from '../dialect';
import { OUTLINE } from '../syntax/outline';

export const indented: Dialect = {
  id: 'indented',
  title: 'Any text, nested by its indentation',
  extension: '.txt',
  syntax: OUTLINE,
  order: { rules: [] },
  samples: ['pump house\n  pressure 4\n  pump 1\n    running\ntank\n  level 70\n'],
};
