// What a dialog needs to let users write a log's layout. Import it when needed.

import { parse } from '../engine/blocks/parser';
import { textOf } from '../engine/blocks/fields';
import { planAs } from '../engine/detect/detection';
import { cleanedHead } from '../engine/detect/cleanups';
import { MemorySource } from '../engine/lines/source';
import { logFormat, type LogOptions } from '../formats/log/options';
import { OwnLayout } from '../formats/log/own-layout';
import { survey } from '../formats/log/survey';
import { rulesServing } from '../formats/rules/apply';
import { describesLog } from '../formats/rules/log-rule';
import type { ScopedRule } from '../formats/rules/rule';

export { logFormat, type LogOptions };

const USUAL_TEMPLATE = '{time} {level} {message}';
const PREVIEWED_MESSAGES = 30;

export interface PreviewedMessage {
  readonly line: number;
  /** Those of the layout's fields that it has, in the layout's order. */
  readonly fields: readonly (readonly [name: string, value: string])[];
}

export interface LayoutPreview {
  /** How many of the first lines that could start a message fit, and how many were tried. */
  readonly fitting: number;
  readonly studied: number;
  readonly messages: readonly PreviewedMessage[];
}

/** What the first rule for a text says of it as a log. */
export function savedOptions(head: Uint8Array, rules: readonly ScopedRule[]): LogOptions {
  return rulesServing(rules, cleanedHead({ head, name: '' }).head).find(describesLog) ?? {};
}

/** The template that a text's head would be read with, or a common one. */
export function proposedLayout(head: Uint8Array): string {
  return survey(cleanedHead({ head, name: '' }).head).main?.template || USUAL_TEMPLATE;
}

/** How a layout reads a text's head. A mistake in it is a `UserError`. */
export function previewLayout(head: Uint8Array, options: LogOptions): LayoutPreview {
  const own = new OwnLayout(options.layout ?? '');
  const source = new MemorySource('', head);
  const plan = planAs(source, logFormat(options), []);
  const { fitting, studied } = own.planFor(plan.head);
  const messages: PreviewedMessage[] = [];
  for (const block of parse(source, plan).blocks()) {
    if (!block.isRecord) continue;
    const all = [...block.ownFields().values()].map(
      ({ name, value }) => [name, textOf(value)] as const,
    );
    const placeOf = (name: string): number => own.layout.fields.indexOf(name) >>> 0;
    const fields = all.sort(([a], [b]) => placeOf(a) - placeOf(b));
    if (messages.push({ line: block.startLine, fields }) === PREVIEWED_MESSAGES) break;
  }
  return { fitting, studied, messages };
}
