import assert from 'node:assert/strict';
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { contributes } from '../../../package.json';
import { formatTable } from '../../../scripts/format-table';
import { EXAMPLES, ROOT } from '../../../scripts/paths';
import { Blockwise } from '../../../src/api/library';
import { ARGUMENTS } from '../../../src/editor/commands/argument-specs';
import { readRuleFile } from '../../../src/formats/rules/rule-file';
import { scratchFolder } from '../support/disk';
import { publicNames } from '../support/public-names';

const PAGES = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)];
const page = (name) => readFileSync(join(ROOT, name), 'utf8');
const fenced = (name, language) =>
  [...page(name).matchAll(new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``, 'g'))].map(
    (match) => match[1],
  );

function assertNames(name, words) {
  const missing = [...new Set(words)].filter(
    (word) => !new RegExp(`\`[^\`\n]*(?<![\\w-])${word}(?![\\w-])`).test(page(name)),
  );
  assert.deepEqual(missing, [], `Describe these in ${name}, each in backticks.`);
}

describe('the manual', () => {
  it('lists every format with its kinds and fields', () => {
    const rows = page('docs/formats.md')
      .match(/^\| `.*/gm)!
      .map((row) =>
        row
          .split(/(?<!\\)\|/)
          .slice(1, -1)
          .map((cell) => cell.trim()),
      );
    assert.deepEqual(
      rows,
      formatTable(),
      'Replace the rows in docs/formats.md with the output of "npx tsx scripts/format-table.ts".',
    );
  });

  it('names every command, argument, setting and flag', () => {
    const commands = contributes.commands.map(({ command }) => command.replace('blockwise.', ''));
    assertNames('docs/editor.md', [...commands, ...Object.keys(ARGUMENTS)]);
    assertNames('docs/settings.md', Object.keys(contributes.configuration.properties));
    const words = publicNames().flatMap(
      (name) => /^blockwise (?:.* )?(\w+|--[\w-]+)$/.exec(name)?.[1] ?? [],
    );
    assertNames('docs/command-line.md', words);
  });

  it('names every method of the library', () => {
    const internal = ['constructor', 'service', 'text'];
    const methods = Object.getOwnPropertyNames(Blockwise.prototype);
    assertNames(
      'docs/library.md',
      methods.filter((name) => !internal.includes(name)),
    );
  });

  it('shows only rule files that load', () => {
    const files = fenced('docs/rules.md', 'jsonc');
    assert.ok(files.length > 2);
    for (const text of files) assert.deepEqual(readRuleFile(text).problems, [], text);
  });

  it('links only to files that exist', () => {
    const broken = PAGES.flatMap((name) =>
      [...page(name).matchAll(/\]\(([^)#]+)/g)]
        .map((match) => match[1])
        .filter((link) => !existsSync(join(ROOT, dirname(name), link))),
    );
    assert.deepEqual(broken, []);
  });
});

/** As PowerShell passes them, which is the harder way: a bare `a,b` arrives as `a b`. */
function argumentsOf(command) {
  return command.match(/'[^']*'|\S+/g)!.map((word) => {
    assert.doesNotMatch(word, /"|^[^'].*[<>{}()$@|;&]/, 'PowerShell would change this argument.');
    return word.startsWith("'") ? word.slice(1, -1) : word.replaceAll(',', ' ');
  });
}

describe('the recipes', () => {
  const scratch = scratchFolder();
  beforeEach(() => cpSync(EXAMPLES, scratch.root, { recursive: true }));

  for (const session of ['docs/recipes.md', 'docs/rules.md', 'README.md'].flatMap((name) =>
    fenced(name, 'console'),
  )) {
    it(`print what the page shows for "${session.split('\n')[0].slice(2)}"`, () => {
      for (const step of session.split(/^\$ blockwise /m).slice(1)) {
        const [command, ...shown] = step.trimEnd().split('\n');
        const { stdout, stderr } = scratch.cli(argumentsOf(command));
        // A last line of three dots stands for the rest.
        const expected = shown
          .join('\n')
          .replace(/\.\.\.$/, (dots) => (shown.at(-1) === dots ? '' : dots));
        const printed = (stdout + stderr).replaceAll(
          '\\',
          process.platform === 'win32' ? '/' : '\\',
        );
        assert.equal(
          shown.at(-1) === '...' ? printed.slice(0, expected.length) : printed.trimEnd(),
          expected,
        );
      }
    });
  }
});
