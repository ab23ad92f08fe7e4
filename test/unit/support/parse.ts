import { encode } from '../../../src/engine/lines/bytes';
import { detect, planAs } from '../../../src/engine/detect/detection';
import { fieldKey } from '../../../src/engine/blocks/kind';
import { Parser } from '../../../src/engine/blocks/parser';
import { MemorySource } from '../../../src/engine/lines/source';
import { FORMATS } from '../../../src/formats';

export function sourceOf(text, name = 'input') {
  return new MemorySource(name, typeof text === 'string' ? encode(text) : text);
}

export function detected(text, name?) {
  return detect(sourceOf(text, name), FORMATS).plan?.format.id ?? 'none';
}

/** Parses in the named or given format, or else the detected one, in chunks of these sizes in turn. */
export function treeOf(text, format?, chunkSizes = [Infinity]) {
  const source = sourceOf(text);
  const chosen = typeof format === 'string' ? FORMATS.find(({ id }) => id === format) : format;
  const plan = chosen ? planAs(source, chosen, FORMATS) : detect(source, FORMATS).plan;
  if (!plan) throw new Error('No format was detected.');
  const parser = new Parser(source, plan);
  for (let at = 0, turn = 0; at < source.head.length; turn++) {
    const size = chunkSizes[turn % chunkSizes.length];
    parser.push(source.head.subarray(at, (at += size)));
  }
  return parser.end();
}

/** Each block but the statements as `kind name first-last`, indented two spaces for each level. */
export function outline(text, format?) {
  return describeTree(treeOf(text, format)).filter((line) => !/^ *statement /.test(line));
}

export function describeTree(tree) {
  return [...tree.blocks()].map((block) => {
    let indent = '';
    for (let up = block.parent; up; up = up.parent) indent += '  ';
    return `${indent}${block.kind.id} ${block.name} ${block.startLine}-${block.endLine}`;
  });
}

/** The named fields of each block of a kind. */
export function fields(text, kind, names, format?) {
  return [...treeOf(text, format).blocks()]
    .filter((block) => block.kind.id === kind)
    .map((block) => names.map((name) => block.field(fieldKey(name))));
}

export function problemLines(text, format?) {
  return treeOf(text, format).problems.map(({ line }) => line);
}

/** Joins lines, each with its line break. */
export function lines(...each) {
  return each.map((line) => `${line}\n`).join('');
}
