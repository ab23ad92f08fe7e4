import { Trait } from '../../engine/kernel/ops';
import { STAMP_TYPES } from '../../engine/layouts/inference/choices';
import { Layout } from '../../engine/layouts/layout';
import { Program } from '../../engine/layouts/program';
import { LAYOUTS } from './layouts';
import { ANYWHERE } from './layouts/anywhere';
import type { LayoutDeclaration } from './layouts/declaration';

/**
 * What a line does.
 * - `message`, `preface`, `stage`: it starts a message, as `LayoutDeclaration` describes.
 * - `columns`: it starts one, in a layout that lasts until the log announces other columns.
 * - `keys`: it starts one if its keys are those of a message, and not only data.
 * - `plain`: it is in no layout, but in a log where every line is a message.
 * - `trace`: as `plain`, unless the message above is in a layout.
 */
export type Role =
  | 'message'
  | 'preface'
  | 'stage'
  | 'columns'
  | 'keys'
  | 'plain'
  | 'trace'
  | 'continues'
  | 'outside';

/** One form that a log's lines may have. */
export interface Form {
  readonly layout: Layout;
  readonly role: Role;
  /** `Trait` bits. */
  readonly traits: number;
  readonly declared?: LayoutDeclaration | undefined;
}

export function formOf(template: string, role: Role = 'message', traits = 0): Form {
  return { layout: new Layout(template), role, traits };
}

/** A declaration's template, with its own names of levels written in. */
export function templateOf({ template, levels }: LayoutDeclaration, source = template): string {
  if (!levels) return source;
  const names = Object.entries(levels).sort(([a], [b]) => b.length - a.length);
  return source.replaceAll('{level}', `{level:${names.map((it) => it.join('=')).join('|')}}`);
}

/** A template that asks for one type of stamp where it took any, which is quicker to match. */
export function narrowed(template: string, stampType: string | undefined): string {
  const isType = stampType !== undefined && STAMP_TYPES.includes(stampType);
  return isType ? template.replace(/\{time(?::dated)?\}/, `{time:${stampType}}`) : template;
}

/** A declaration's forms in the order to try them, with any `template` for its usual first lines. */
export function formsOf(declared: LayoutDeclaration, template?: string, traits = 0): Form[] {
  const bare = declared.everyLine || declared.evidence === 'fair' ? Trait.Bare : 0;
  const form = (source: string, role: Role, own: number): Form => {
    const layout = new Layout(templateOf(declared, source), true);
    return { layout, role, traits: own | bare, declared };
  };
  const others = (role: Role, sources: readonly string[] | string = []): Form[] =>
    [sources].flat().map((it) => form(it, role, Trait.Whole));
  return [
    ...others('continues', declared.continues),
    ...others('outside', declared.outside),
    ...others('preface', declared.preface),
    ...others('stage', declared.stages),
    ...(template ? [form(template, 'message', traits)] : []),
    ...others('message', declared.also),
  ];
}

export function programOf(forms: readonly Form[], margin = 0): Program {
  return new Program(forms.map(({ layout, traits }) => layout.entry(traits, margin)));
}

/** A form of the catalog, whose template is parsed only when a line has it. */
function lazyForm(source: string | LayoutDeclaration, role: Role, traits: number): Form {
  let layout: Layout | undefined;
  return {
    role,
    traits,
    declared: typeof source === 'string' ? undefined : source,
    get layout() {
      return (layout ??= new Layout(
        typeof source === 'string' ? source : templateOf(source),
        true,
      ));
    },
  };
}

/** In the catalog. The kernel need not try a layout with a clock on a line that has none. */
function traitsOf({ template, samples, distinct }: LayoutDeclaration): number {
  const hasStamp = /\{time[:}]/.test(template) && !/uptime|epoch|\{time=/.test(template);
  const needsClock = hasStamp && samples.every(([text]) => /^.{0,180}\d:\d/.test(text));
  return Trait.Whole | (distinct ? 0 : Trait.Unwatched) | (needsClock ? Trait.NeedsClock : 0);
}

let compiled: { readonly forms: readonly Form[]; readonly program: Program } | undefined;

/** Every declared layout, in the order of `LAYOUTS`, and then the forms that any log may hold. */
export function catalog(): NonNullable<typeof compiled> {
  if (compiled) return compiled;
  const forms = [
    ...LAYOUTS.map((it) => lazyForm(it, 'message', traitsOf(it))),
    ...['{json:level}', '{logfmt:level}'].map((it) => lazyForm(it, 'keys', 0)),
    ...ANYWHERE.map((it) => lazyForm(it, 'message', Trait.NeedsClock | Trait.Loose)),
  ];
  const sources = LAYOUTS.map((it) => [it.template, it.levels, it.distinct]);
  const program = Program.precompiled('layouts', JSON.stringify([sources, ANYWHERE]), () =>
    forms.map(({ layout, traits }) => layout.entry(traits)),
  );
  return (compiled = { forms, program });
}
