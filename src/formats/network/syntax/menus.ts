import { type Block, unquote } from '../../../engine/blocks/block';
import { FIELD_LINE_LIMIT, upTo } from '../../../engine/blocks/fields';
import type { Structure } from '../../../engine/blocks/format';
import { Kind, statementKind } from '../../../engine/blocks/kind';
import { byteOf } from '../../../engine/lines/bytes';
import { runs } from '../../../engine/structures/runs';
import type { Statement, Syntax } from '../dialect';
import { statementPattern } from '../patterns';
import { WORD_PATH } from './paths';
import { memoized } from '../../../engine/values/memo';
import { AFTER_BACKSLASH, wholeLines } from './wrapping';

const SLASH = byteOf('/');
const HASH = byteOf('#');
const BACKSLASH = byteOf('\\');
const COMMENT = /^#/;

/** A menu's words, up to the command that a terse export puts on the same line. */
const PATH =
  /^\s*(\/(?:[a-z\d][\w-]*(?![^\s/])(?:(?:\/|\s+)(?!(?:add|set|remove|enable|disable|unset|print|export|move|edit|find)(?!\S))[a-z\d][\w-]*(?![^\s/])){0,8})?)/i;
/** A command that makes or changes one item, with or without its menu before it. */
const ITEM_COMMAND = /^\s*(?:\/[\w/ -]{1,80}[\s/])?(?:add|set)\s/i;
const ATTRIBUTE = /(?<!\S)[\w.-]+=(?:"(?:[^"\\]|\\.)*"|[^\s\]]*)/g;

function pathOf(text: string): string | undefined {
  return PATH.exec(text)?.[1];
}

/** `/ip/address` and `/ip address` are one menu. */
function spaced(path: string): string {
  return path.replace(/(?!^)[\s/]+/g, ' ');
}

function* statements(lines: Iterable<string>): Generator<Statement> {
  let path: string[] = [];
  for (const { text: line, number: index } of wholeLines(lines, AFTER_BACKSLASH, COMMENT)) {
    const menu = pathOf(line);
    if (menu) path = [spaced(menu)];
    const text = line.slice(menu?.length).replace(/^[\s/]+/, '');
    if (text !== '') yield { index, path, text };
  }
}

function commandOf(block: Block): string {
  const [first] = statements(upTo(FIELD_LINE_LIMIT, 'lines', block, block.lines()));
  return first?.text ?? '';
}

function attributesOf(block: Block): string[] {
  return block.remember(commandOf).match(ATTRIBUTE) ?? [];
}

/** The name that the command gives, or else the one by which it finds its item. */
function itemName(block: Block): string {
  const attributes = attributesOf(block);
  const valueOf = (key: string): string | undefined =>
    attributes.findLast((it) => it.startsWith(key))?.slice(key.length);
  const found = /^set\s+("[^"]*"|[^\s[=]+)\s/i.exec(block.remember(commandOf))?.[1];
  return unquote(valueOf('name=') ?? valueOf('default-name=') ?? found ?? '');
}

const pathKind = new Kind({
  id: 'path',
  name: (block) => (pathOf(block.header) ?? '').replace(/\s+/g, ' '),
});

function structureOf(interfaceMenu: RegExp, interfaceKind: Kind): Structure {
  const isInterfaceMenu = memoized((path) => interfaceMenu.test(spaced(path)));
  return runs(() => {
    let wrapped = false;
    let carriedOver = false;
    /** Of the open path's line. A path further in belongs to a script's source. */
    let indent = Infinity;
    let path: string | undefined;
    let holdsInterfaces = false;
    return {
      kind: pathKind,
      comment(line) {
        carriedOver = wrapped;
        const isComment = line.blank || (line.first === HASH && !carriedOver);
        wrapped = !isComment && line.bytes[line.end - 1] === BACKSLASH;
        return isComment;
      },
      continuation: (line) => line.first !== SLASH || carriedOver || line.indent > indent + 1,
      keyOf(line) {
        indent = line.indent;
        path = pathOf(line.text);
        holdsInterfaces = path !== undefined && isInterfaceMenu(path);
        return path;
      },
      header: (line) => line.text.trim() === path,
      entries: {
        kindOf: (line) =>
          holdsInterfaces && ITEM_COMMAND.test(line.text) ? interfaceKind : undefined,
        continues: () => carriedOver,
      },
    };
  });
}

/** RouterOS's `/menu` lines, with commands below. Each item of the menus in `interfaces` is one. */
export function menus({ interfaces }: { readonly interfaces: string }): Syntax {
  return {
    records: 'runs of one /path',
    language: 'blockwise-config',
    comments: { line: '#' },
    path: WORD_PATH,
    joint: ' ',
    comparison: { ignored: COMMENT, wrapping: AFTER_BACKSLASH },
    statements,
    settings: attributesOf,
    blocks({ asInterface }) {
      const interfaceKind = asInterface(new Kind({ id: 'interface', name: itemName }));
      const structure = structureOf(statementPattern(`(?:${interfaces})$`), interfaceKind);
      return { kinds: [pathKind, interfaceKind, statementKind], structure: () => structure };
    },
  };
}
