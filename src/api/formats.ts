import { detect, type Detection, planAs } from '../engine/detect/detection';
import { UserError } from '../engine/errors';
import type { Format } from '../engine/blocks/format';
import { cleanedHead } from '../engine/detect/cleanups';
import { Head } from '../engine/detect/head';
import { scoreOf } from '../engine/detect/ranking';
import { Score } from '../engine/detect/signs';
import type { Source } from '../engine/lines/source';
import { FORMATS } from '../formats';
import type { LogOptions } from '../formats/log/options';
import type { RuleResolution } from '../formats/rules/apply';
import type { ScopedRule } from '../formats/rules/rule';
import { nearest } from '../operations/select/missing-fields';
import { NO_FORMAT, type FormatOverride } from './format-override';

export interface FormatResolution extends Detection {
  /** Set when the user or a rule decided, not the text. */
  readonly reason?: string;
  /** A note, if the text does not fit the format that the user named. */
  readonly mismatchNote?: () => string | undefined;
}

/** The pattern engine is loaded only where there are rules. */
async function applied(
  rules: readonly ScopedRule[],
  head: () => Head,
  options?: LogOptions,
): Promise<RuleResolution> {
  const log = options && (await import('../formats/log/options')).logFormat(options);
  const builtIn = log ? FORMATS.map((it) => (it.id === log.id ? log : it)) : FORMATS;
  if (rules.length === 0) return { formats: builtIn, matches: [] };
  return (await import('../formats/rules/apply')).applyRules(builtIn, rules, head(), options);
}

/** The built-in formats and those of these rules. */
export async function knownFormats(rules: readonly ScopedRule[]): Promise<readonly Format[]> {
  return (await applied(rules, () => new Head([]))).formats;
}

export interface FormatSummary {
  readonly id: string;
  readonly title: string;
  readonly kinds: readonly { readonly kind: string; readonly fields: readonly string[] }[];
}

export async function describeFormats(rules: readonly ScopedRule[]): Promise<FormatSummary[]> {
  return (await knownFormats(rules)).map(({ id, title, kinds }) => ({
    id,
    title,
    kinds: kinds.map((kind) => ({
      kind: kind.id,
      fields: [...kind.fields.values()].map(({ name }) => name),
    })),
  }));
}

/** The format that the user has named or described, if any. */
export async function overrideFormat(
  override: FormatOverride,
  formats: readonly Format[],
): Promise<Format | undefined> {
  if (override.rule) {
    const { compileRule } = await import('../formats/rules/apply');
    return compileRule({
      id: 'rule',
      description: 'A rule made on the spot',
      blocks: [override.rule],
    });
  }
  const wanted = override.log?.layout === undefined ? override.format?.toLowerCase() : 'log';
  if (wanted === undefined) return undefined;
  const format = formats.find(({ id }) => id.toLowerCase() === wanted);
  if (format) return format;
  const near = nearest(
    wanted,
    formats.map(({ id }) => id),
  );
  throw new UserError(`There is no format "${override.format}". Nearest: ${near.join(', ')}.`);
}

/** Users name a format when detection fails, so warn only if another format is likely. */
function mismatchNoteFor(
  source: Source,
  named: Format,
  formats: readonly Format[],
): string | undefined {
  if (!named.signs || scoreOf(named, planAs(source, named, formats).head) > 0) return undefined;
  const { plan, score = 0 } = detect(source, formats);
  if (!plan || plan.format === named || plan.format.holdsOtherFormats || score < Score.Likely) {
    return undefined;
  }
  return `${source.name} is read as ${named.id}, as you asked, but it looks like ${plan.format.id}.`;
}

/**
 * Decides how to read a source: by the user's override, else by a matching rule, else (if
 * `detects`) by detection.
 */
export async function resolveFormat(
  source: Source,
  rules: readonly ScopedRule[],
  override: FormatOverride = {},
  detects = true,
): Promise<FormatResolution> {
  if (override.format === NO_FORMAT) return { plan: undefined, reason: 'You turned it off.' };
  const { formats, matches } = await applied(rules, () => cleanedHead(source).head, override.log);
  const by = (format: Format, reason: string): FormatResolution => {
    const plan = planAs(source, format, formats);
    return { plan, reason, explain: () => [reason, ...(format.explain?.(plan.head) ?? [])] };
  };
  const named = await overrideFormat(override, formats);
  if (named)
    return {
      ...by(named, 'You chose it.'),
      mismatchNote: () => mismatchNoteFor(source, named, formats),
    };
  const decisive = matches.find(({ isFallback }) => !isFallback);
  if (decisive) return by(decisive.format, decisive.reason);
  if (!detects) return { plan: undefined };
  const detection = detect(source, formats);
  const [fallback] = matches;
  const isConfident = (detection.score ?? 0) > Score.Plausible;
  return fallback && !isConfident ? by(fallback.format, fallback.reason) : detection;
}

/** Which format or rule was chosen, and why. */
export function explain(resolution: FormatResolution): string[] {
  return resolution.explain?.() ?? (resolution.reason ? [resolution.reason] : []);
}
