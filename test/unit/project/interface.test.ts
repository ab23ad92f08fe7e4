import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { EXAMPLES } from '../../../scripts/paths';
import { blockwise } from '../support/disk';
import { publicNames } from '../support/public-names';

// What has been released keeps working. Add to what is pinned here, and never take from it.

const PINNED = readFileSync(join(__dirname, '../../fixtures/public-names.txt'), 'utf8')
  .trimEnd()
  .split('\n');

/** Each path into a JSON value, with the type at its end. */
function shapeOf(value, path = '') {
  if (Array.isArray(value)) return value.flatMap((item) => shapeOf(item, `${path}[]`));
  if (typeof value !== 'object' || value === null) return [`${path}:${typeof value}`];
  return Object.entries(value).flatMap(([key, item]) => shapeOf(item, `${path}.${key}`));
}

describe('the public interface', () => {
  it('keeps every command, argument, setting, flag, format, kind and field', () => {
    const names = publicNames();
    assert.deepEqual(
      PINNED.filter((name) => !names.includes(name)),
      [],
      'These have been removed.',
    );
    const added = names.filter((name) => !PINNED.includes(name));
    if (added.length > 0)
      assert.fail(`Add these lines to test/fixtures/public-names.txt:\n${added.join('\n')}`);
  });

  const EXITS = {
    'count switch.cfg': 0,
    'detect ids.txt': 0,
    'check switch.cfg': 0,
    'check --start ^@ --end never clusters.out': 1,
    'diff switch.cfg switch.cfg': 0,
    'diff switch-before.cfg switch.cfg': 1,
    'count ids.txt': 2,
  };
  for (const [args, status] of Object.entries(EXITS)) {
    it(`exits ${status} from "${args}"`, () =>
      assert.equal(blockwise(args, EXAMPLES).status, status));
  }

  const BLOCK = ['kind:string', 'name:string', 'startLine:number', 'endLine:number'];
  const SHAPES = {
    'outline --json switch.cfg': [
      '.format:string',
      ...BLOCK.flatMap((it) => [`.blocks[].${it}`, `.blocks[].children[].${it}`]),
    ],
    'outline --json --start ^@ --end never clusters.out': [
      '.problems[].line:number',
      '.problems[].message:string',
    ],
    'count --json --by level app.log': ['[].value:string', '[].count:number'],
    'stats --json --field length genes.fasta': ['count', 'sum', 'min', 'mean', 'max'].map(
      (key) => `.${key}:number`,
    ),
    'table --as json genes.fasta': ['[].name:string', '[].length:number'],
    'formats --json': [
      '[].id:string',
      '[].title:string',
      '[].kinds[].kind:string',
      '[].kinds[].fields[]:string',
    ],
    'seq kmers -k 2 --json genes.fasta': ['[].value:string', '[].count:number'],
    'suggest clusters.out': [
      '.version:number',
      '.rules[].id:string',
      '.rules[].blocks[].start:string',
    ],
    'diff --json switch.cfg switch-before.cfg': [
      '.added[].kind:string',
      '.added[].name:string',
      '.added[].after.startLine:number',
    ],
    'diff --json switch-before.cfg switch.cfg': [
      ...['removed', 'changed'].flatMap((how) => [
        `.${how}[].kind:string`,
        `.${how}[].name:string`,
        `.${how}[].before.endLine:number`,
      ]),
      ...['change:string', 'line:number', 'text:string'].map((it) => `.changed[].lines[].${it}`),
    ],
    'group --json switch.cfg': [
      'count:number',
      'kind:string',
      'names[]:string',
      'pattern[]:string',
      'differs.from:number',
      'differs.lacks[]:string',
      'differs.adds[]:string',
    ].map((it) => `[].${it}`),
  };
  for (const [args, paths] of Object.entries(SHAPES)) {
    it(`keeps the shape of "${args}"`, () => {
      const shape = shapeOf(JSON.parse(blockwise(args, EXAMPLES).stdout));
      assert.deepEqual(
        paths.filter((path) => !shape.includes(path)),
        [],
      );
    });
  }
});
