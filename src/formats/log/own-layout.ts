import type { Head } from '../../engine/detect/head';
import { BARE_TAIL } from '../../engine/layouts/inference/choices';
import { Layout } from '../../engine/layouts/layout';
import { templateFrom } from '../../engine/layouts/pasted';
import { LayoutError } from '../../engine/layouts/template';
import type { DateOrder } from '../../engine/values/time';
import { type Form, formOf, formsOf, templateOf } from './forms';
import { LAYOUTS } from './layouts';
import { Plan } from './plan';
import { startingLines } from './survey';
import { wrapperIn } from './wrapper';

/** As many as show whether a layout fits. */
const STUDIED_LINES = 200;

/** The order of day and month that a template's date pattern states. */
function dateOrderIn(template: string): DateOrder | undefined {
  const first = /\{time:(?=[^}]*(?:yy|dd))[^}yMd]*([yMd])/.exec(template)?.[1];
  return ({ y: 'ymd', M: 'mdy', d: 'dmy' } as const)[first ?? ''];
}

/** A user's template as forms, from the one that asks most of a line. */
function formsFor({ source, fields }: Layout): Form[] {
  // A message that is not last ends where the rest of the template fits the rest of the line.
  const anchored = /\{message\}./.test(source) ? `${source}{end}` : source;
  // A level with a name that nobody else uses must not make its message part of the one above.
  const anyLevel = fields.includes('time')
    ? source.replace('{level}', '{? }{_:[A-Za-z]}{? }').replace(/(?<= )\{\? \}|\{\? \}(?= )/g, '')
    : source;
  return [...new Set([anchored, source, anyLevel])].map((it) => formOf(it));
}

/** A layout that the user has given: a template, another program's pattern, or a declared layout's id. */
export class OwnLayout {
  readonly layout: Layout;
  readonly dateOrder: DateOrder | undefined;
  private readonly forms: readonly Form[];

  /** Throws a `LayoutError` for a mistake. */
  constructor(source: string) {
    const declared = LAYOUTS.find(({ id }) => id === source);
    const template = declared
      ? templateOf(declared) + (declared.openEnded ? BARE_TAIL : '')
      : templateFrom(source);
    this.layout = new Layout(template);
    if (!template.replaceAll('\\{', '').includes('{')) {
      const reason = 'it has no field. Write one such as {time} {level} {message}.';
      throw new LayoutError(reason, source, 0);
    }
    this.layout.program();
    this.dateOrder = declared?.dateOrder ?? dateOrderIn(template);
    this.forms = declared ? formsOf(declared, template) : formsFor(this.layout);
  }

  /** How to read a text, and how many of its first lines that could start a message fit. */
  planFor({ content }: Head): { plan: Plan; fitting: number; studied: number } {
    const tried = [undefined, wrapperIn(content)].map((wrapper) => {
      const lines = wrapper?.innerLines(content).filter((line) => line.trim() !== '') ?? content;
      const { margin, places } = startingLines(lines);
      const studied = places.slice(0, STUDIED_LINES);
      const textAt = (place: number): string =>
        lines.slice(place, place + (this.layout.isMultiline ? 30 : 1)).join('\n');
      const fitting = studied.filter((place) =>
        this.forms.some(({ layout }) => layout.match(textAt(place))),
      ).length;
      return { wrapper, margin, fitting, studied: studied.length };
    });
    const { wrapper, margin, fitting, studied } = tried.reduce((a, b) =>
      b.fitting > a.fitting ? b : a,
    );
    return { plan: new Plan(this.forms, { wrapper, margin, isExclusive: true }), fitting, studied };
  }
}
