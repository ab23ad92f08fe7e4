import type { Block } from '../../engine/blocks/block';
import { detach } from '../../engine/lines/bytes';
import { textOf } from '../../engine/blocks/fields';
import { fieldKey, type Icon } from '../../engine/blocks/kind';
import { type Level, levelNamed } from '../../engine/values/levels';
import { labelOf } from './caption';

/** What a list shows of a block. */
export interface Entry {
  readonly id: number;
  readonly kind: string;
  readonly icon: Icon;
  /**
   * Clear without its kind beside it, as `vlan 10` is. Never empty, and short enough for one line.
   */
  readonly label: string;
  readonly detail: string;
  readonly startLine: number;
  readonly endLine: number;
  readonly log?: LogParts | undefined;
}

/**
 * What a list shows of a log message in place of its label, which may start with a thread name or
 * the like.
 */
export interface LogParts {
  /** Never empty. */
  readonly message: string;
  readonly level: Level | undefined;
  readonly logger: string;
}

const LABEL_LENGTH = 160;

export function shortened(text: string, length = LABEL_LENGTH): string {
  const start = detach(text.slice(0, length).replace(/\p{Cc}+/gu, ' '));
  return text.length > length ? `${start}…` : start;
}

function shortField(block: Block, key: string): string {
  return shortened(textOf(block.field(key))).trim();
}

function logPartsOf(block: Block, label: string): LogParts | undefined {
  if (!block.kind.fields.has('message')) return undefined;
  return {
    message: shortField(block, 'message') || label,
    level: levelNamed(shortField(block, 'level')),
    logger: shortField(block, 'logger'),
  };
}

export function entryOf(block: Block): Entry {
  const { id, kind, startLine, endLine } = block;
  const { detail } = kind.declaration;
  const label = shortened(labelOf(block)).trim() || `(unnamed ${kind.id})`;
  return {
    id,
    kind: kind.id,
    icon: kind.icon,
    label,
    detail: detail === undefined ? '' : shortField(block, fieldKey(detail)),
    startLine,
    endLine,
    log: logPartsOf(block, label),
  };
}
