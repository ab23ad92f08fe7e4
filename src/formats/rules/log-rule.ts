import type { Format } from '../../engine/blocks/format';
import { isCommandOutput, Score, sign } from '../../engine/detect/signs';
import type { Head } from '../../engine/detect/head';
import { Pattern } from '../../engine/lines/pattern';
import { logFormat, type LogOptions } from '../log/options';
import { OwnLayout } from '../log/own-layout';
import type { Rule } from './rule';

/** Whether a rule says how a log is written. */
export function describesLog({ layout, dateOrder, zone }: Rule): boolean {
  return (layout ?? dateOrder ?? zone) !== undefined;
}

/** The log format as some rules describe it. The user's options come first, and then the first rule. */
export function logOf(rules: readonly Rule[], options: LogOptions = {}): Format {
  const first = <K extends keyof LogOptions>(key: K): LogOptions[K] =>
    [options, ...rules].find((it) => it[key] !== undefined)?.[key];
  return logFormat({ layout: first('layout'), dateOrder: first('dateOrder'), zone: first('zone') });
}

/** Whether a rule's layout fits most of the lines that could start a message. */
export function layoutFits(head: Head, { layout }: Rule): boolean {
  if (layout === undefined) return false;
  const { fitting, studied } = new OwnLayout(layout).planFor(head);
  return fitting * 2 > studied;
}

/** A log format under a rule's own id. It is detected only in a capture, as other rules are. */
export function compileLogRule(rule: Rule, options: LogOptions | undefined): Format {
  const printedBy = rule.printedBy === undefined ? undefined : new Pattern(rule.printedBy);
  const fits = (head: Head): boolean => isCommandOutput(head) && layoutFits(head, rule);
  return {
    ...logOf([rule], options),
    id: rule.id,
    title: rule.description ?? 'A log layout of your own',
    printedBy,
    signs: printedBy && [
      sign(Score.Enclosing, "the rule's layout fits the command's output", fits),
    ],
    samples: [],
  };
}
