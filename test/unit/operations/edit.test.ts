import assert from 'node:assert/strict';
import { linesToDelete, moveOf } from '../../../src/api/editing';
import { idsIn } from '../../../src/operations/browse/cursor';
import { treeOf } from '../support/parse';

/** A line that starts with `|` has a cursor on it. */
function marked(text, format) {
  const lines = text.split('\n').map((line) => line.replace(/^\|/, ''));
  const cursors = text.split('\n').flatMap((line, i) => (line[0] === '|' ? [[i + 1, i + 1]] : []));
  const tree = treeOf(lines.join('\n'), format);
  return { lines, tree, ids: idsIn(tree, cursors, 'text') };
}

function deleted(format, text) {
  const { lines, tree, ids } = marked(text, format);
  const ranges = linesToDelete(tree, ids);
  return lines
    .filter((_, i) => !ranges.some(([first, last]) => first <= i + 1 && i < last))
    .join('\n');
}

function moved(format, step, text) {
  const { lines, tree, ids } = marked(text, format);
  const { moves } = moveOf(tree, ids, step);
  const result = [...lines];
  for (const {
    lines: [first, last],
    replaced,
  } of moves.toReversed())
    result.splice(replaced[0] - 1, replaced[1] - replaced[0] + 1, ...lines.slice(first - 1, last));
  for (const {
    lines: [first],
    shift,
  } of moves)
    assert.equal(result[first - 1 + shift], lines[first - 1]);
  return result.join('\n');
}

const [A, B, C] = ['A', 'B', 'C'].map((name) => `interface ${name}\n description ${name}\n`);

describe('deleting blocks', () => {
  const CASES = {
    'takes one mark and the blank lines around it': [
      'ios',
      `${A}!\n|${B}\n!\n\n!\n${C}`,
      `${A}!\n!\n${C}`,
    ],
    'leaves the comments of both neighbours': [
      'ios',
      `! one\n|${A}!\n! two\n${B}`,
      `! one\n! two\n${B}`,
    ],
    'takes a comment at the end of its body': ['ios', `|${A} ! spare\n!\n${B}`, B],
    'takes neighbours, and a block inside another once': [
      'ios',
      `|router bgp 1\n| address-family ipv4\n  network 10.0.0.0\n!\n|${A}!\n${B}`,
      B,
    ],
    "leaves the parent's separator after its last child": [
      'ios',
      `router bgp 1\n bgp log\n| address-family ipv4\n  network 10.0.0.0\n!\n${A}`,
      `router bgp 1\n bgp log\n!\n${A}`,
    ],
    'takes the mark of its own format': ['vrp', `#\n|${A}#\n${B}#\n`, `#\n${B}#\n`],
    'leaves that mark where it is a comment': [
      'braces',
      '|a {\n x;\n}\n#\n# b\nb {\n y;\n}\n',
      '#\n# b\nb {\n y;\n}\n',
    ],
    'keeps a separator without which two records would join': [
      'vrp',
      `${A}|${B}#\n ip route-static 0.0.0.0 0 192.0.2.1\n#\n`,
      `${A}#\n ip route-static 0.0.0.0 0 192.0.2.1\n#\n`,
    ],
    'takes the run of a path': [
      'junos-set',
      'set system host-name a\n|set interfaces ge-0/0/0 mtu 9000\nset interfaces ge-0/0/0 disable\nset interfaces ge-0/0/1 mtu 1500\n',
      'set system host-name a\nset interfaces ge-0/0/1 mtu 1500\n',
    ],
  };
  for (const [title, [format, text, expected]] of Object.entries(CASES))
    it(title, () => assert.equal(deleted(format, text), expected));
});

describe('moving blocks', () => {
  const CASES = {
    'takes the comments above, and leaves the separators': [
      'ios',
      -1,
      `${A}!\n! one\n! two\n|${B}!\n`,
      `! one\n! two\n${B}!\n${A}!\n`,
    ],
    'leaves a comment that stands apart': [
      'ios',
      -1,
      `${A}!\n! Uplinks\n!\n|${B}`,
      `${B}!\n! Uplinks\n!\n${A}`,
    ],
    'passes statements, and never the end of the config': [
      'ios',
      1,
      `|${A}!\nip routing\n!\n${B}!\nend\n`,
      `${B}!\nip routing\n!\n${A}!\nend\n`,
    ],
    'stays where it has no sibling': ['ios', 1, `${A}!\n|${B}!\nend\n`, `${A}!\n${B}!\nend\n`],
    'moves neighbours as one, down': [
      'ios',
      1,
      `|${A}!\n! b\n|${B}!\n${C}`,
      `${C}!\n${A}!\n! b\n${B}`,
    ],
    'moves neighbours as one, up': [
      'ios',
      -1,
      `${A}!\n! b\n|${B}!\n|${C}`,
      `! b\n${B}!\n${C}!\n${A}`,
    ],
    'takes an annotation of several lines': [
      'junos',
      -1,
      'interfaces {\n    lo0 {\n        mtu 1;\n    }\n    /* To the\n       core */\n|    et-0 {\n        mtu 2;\n    }\n}\n',
      'interfaces {\n    /* To the\n       core */\n    et-0 {\n        mtu 2;\n    }\n    lo0 {\n        mtu 1;\n    }\n}\n',
    ],
    "leaves a file's header at its top": [
      'fortios',
      1,
      '#config-version=FGT60F-7.4.4\n# mine\n|config a\nend\nconfig b\nend\n',
      '#config-version=FGT60F-7.4.4\nconfig b\nend\n# mine\nconfig a\nend\n',
    ],
    "leaves a table's heading at its top": ['rows', -1, 'a,b\n|1,2\n3,4\n', 'a,b\n1,2\n3,4\n'],
  };
  for (const [title, [format, step, text, expected]] of Object.entries(CASES))
    it(title, () => assert.equal(moved(format, step, text), expected));

  it('refuses blocks of two parents', () => {
    const text = 'config a\n|    edit 1\n    next\nend\nconfig b\n|    edit 2\n    next\nend\n';
    assert.throws(() => moved('fortios', 1, text), /same parent/);
  });

  it('refuses a block that shares a line, as deleting does', () => {
    const text = '|a {\n x;\n} b {\n y;\n}\nc {\n z;\n}\n';
    assert.throws(() => moved('braces', 1, text), /shares its last line/);
    assert.throws(() => deleted('braces', text), /shares its last line/);
  });
});
