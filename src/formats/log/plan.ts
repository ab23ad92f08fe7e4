import { measure } from '../../engine/detect/signs';
import { NO_LEVEL, Trait, Verdict } from '../../engine/kernel/ops';
import { Classifier } from '../../engine/layouts/classifier';
import { watchFor } from '../../engine/layouts/program';
import type { DateOrder } from '../../engine/values/time';
import { catalog, type Form, formOf, programOf } from './forms';
import { PLAIN_LINE, TRACE_LINE } from './layouts/builds';
import { MARKER_STARTS } from './layouts/markers';
import { keyedParts, type LogLayouts, stampIn } from './reading';
import { survey } from './survey';
import type { Wrapper } from './wrapper';

export interface PlanOptions {
  readonly margin?: number;
  readonly wrapper?: Wrapper | undefined;
  /** A line in no layout is a message too. */
  readonly everyLine?: boolean;
  /** No other layouts are looked for. */
  readonly isExclusive?: boolean;
  /** The order that its program always writes. */
  readonly dateOrder?: DateOrder | undefined;
}

/** Inside a wrapper, an indented line may be a message. */
const ANY_INDENT = 1 << 20;

/** The forms that one log is read with, compiled. */
export class Plan implements LogLayouts {
  readonly wrapper: Wrapper | undefined;
  readonly classifier: Classifier;
  /** Whether a line starts a message may depend on the message before. */
  readonly isStateful: boolean;
  /** The forms of each of the classifier's programs, which a verdict counts from 1. */
  private readonly programs: readonly (readonly Form[])[];

  constructor(
    readonly forms: readonly Form[],
    readonly options: PlanOptions = {},
  ) {
    const { margin = 0, wrapper, everyLine, isExclusive } = options;
    const others = isExclusive ? undefined : catalog();
    const last =
      everyLine || wrapper
        ? [formOf(TRACE_LINE, 'trace', Trait.Whole), formOf(PLAIN_LINE, 'plain', Trait.Bare)]
        : [];
    this.wrapper = wrapper;
    this.isStateful = last.length > 0 || forms.some(({ role }) => role === 'preface');
    this.programs = [[], forms, others?.forms ?? [], last];
    const peel = wrapper?.layout.program(wrapper.declared.escaped ? Trait.Escaped : 0).program;
    this.classifier = new Classifier({
      wrapper: peel,
      own: programOf(forms, margin),
      others: others?.program,
      last: last.length > 0 ? programOf(last, wrapper ? ANY_INDENT : margin) : undefined,
    });
    watchFor(MARKER_STARTS);
  }

  /** The `Opening` of a line that is in no layout and has no level. */
  get plain(): number {
    return this.programs[3]?.length ? (((3 << 8) | 1) << Verdict.LayoutShift) | NO_LEVEL : 0;
  }

  formOf(verdict: number): Form | undefined {
    const layout = (verdict & Verdict.Opening) >> Verdict.LayoutShift;
    return this.programs[layout >> 8]?.[layout & 0xff];
  }

  /** A line inside any wrapper. */
  inner(line: string): string {
    return this.wrapper?.innerLines([line])[0] ?? line;
  }

  /** The stamp of a line that starts a message. */
  stampOn(line: string): string | undefined {
    const outer = this.wrapper?.layout.match(line)?.field('time');
    const form = outer ? undefined : this.formOf(this.classifier.line(line)[0]);
    if (!form) return outer;
    const text = this.inner(line);
    return (
      keyedParts(form, text)?.time ??
      stampIn(form.layout.match(text) ?? form.layout.match(text, false))
    );
  }
}

/** The plan for the layouts that a head shows. */
export const detectedPlan = measure((head): Plan => {
  const { chosen, main, margin, wrapper, hasSteps, isStamped } = survey(head);
  const forms = chosen.flatMap(({ forms, key }) =>
    // Among other lines, one of JSON may be data that a message quotes.
    key && !key.includes(' ') && key !== main?.key
      ? forms.map((it): Form => ({ ...it, role: 'keys' }))
      : forms,
  );
  const everyLine =
    !main || (!isStamped && (hasSteps || chosen.some((it) => it.declared?.everyLine)));
  // A form that asks for no more than a stamp would hide those after it.
  const isBare = ({ traits, declared }: Form): number =>
    Number((traits & Trait.Bare) !== 0 && !declared);
  forms.sort((a, b) => isBare(a) - isBare(b));
  return new Plan(forms, { margin, wrapper, everyLine, dateOrder: main?.declared?.dateOrder });
});
