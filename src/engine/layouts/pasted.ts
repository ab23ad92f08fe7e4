import { APACHE, LOGBACK, NGINX, PYTHON, REQUEST } from './conversions';
import { checkLength, escapeTemplate, LayoutError } from './template';
import { isDatePattern } from './types';

// Turns the patterns of other programs into templates.

/** A conversion that is padded to a width may have blanks on that side. */
function padded(
  field: string,
  side: 'left' | 'right' | undefined,
  isFirst: boolean,
  width: number,
): string {
  if (side === 'left') return isFirst ? ' '.repeat(Math.min(width, 40)) + field : `{? }${field}`;
  return side === 'right' ? `${field}{? }` : field;
}

/** Replaces each conversion in a pattern, and keeps the rest as literal text. */
function converted(
  pattern: string,
  conversion: RegExp,
  convert: (match: RegExpExecArray) => string,
): string {
  const literal = (text: string): string => escapeTemplate(text).replace(/\\t|\t/g, ' ');
  let [template, at] = ['', 0];
  for (const match of pattern.matchAll(conversion)) {
    template += literal(pattern.slice(at, match.index)) + convert(match);
    at = match.index + match[0].length;
  }
  // Blanks next to padding are one run of blanks.
  return (template + literal(pattern.slice(at))).replace(/\{\? \}(?= |$)|(?<= )\{\? \}/g, '');
}

function fieldNamed(name: string): string {
  return `{${name.replace(/[^\w.-]/g, '_')}}`;
}

function fromNginx(source: string): string {
  const quoted = /^\s*(?:log_format\s|')/.test(source) ? [...source.matchAll(/'([^']*)'/g)] : [];
  const pattern = quoted.length > 0 ? quoted.map((match) => match[1]).join('') : source;
  return converted(pattern, /\$\{(\w+)\}|\$(\w+)/g, ([, braced, name = braced ?? '']) =>
    name === 'request' ? REQUEST : (NGINX.get(name) ?? fieldNamed(name)),
  );
}

function fromApache(source: string): string {
  const pattern =
    /^\s*(?:LogFormat\s+"(.*)"(?:\s+\S+)?|"(.*\\".*)")\s*$/.exec(source)?.slice(1).find(Boolean) ??
    source;
  const shift = source.indexOf(pattern);
  const template = converted(pattern, /\\"|%(?:!?[\d,]*[<>]?)(?:\{([^}]*)\})?(.?)/g, (match) => {
    const [whole, argument, letter = ''] = match;
    if (whole === '\\"' || whole === '%%') return whole.charAt(1);
    if (letter === 'r') return REQUEST;
    if (argument !== undefined && letter === 't')
      return /frac/.test(argument) ? '{_:int}' : '{time}';
    const known =
      APACHE.get(`${argument?.toLowerCase() ?? ''}:${letter}`) ?? APACHE.get(`:${letter}`);
    if (known ?? argument) return known ?? fieldNamed(argument?.toLowerCase() ?? '');
    throw new LayoutError(`Apache has no "${whole}".`, source, shift + match.index);
  });
  return template.replace('{path}{query}', '{path}');
}

function fromPython(source: string): string {
  const conversion =
    /%\((\w+)\)(-?)[#0 +]*(\d*)(?:\.\d+)?[sdfri]|\{(\w+)(?::([<>]?)0?(\d*)[\w.]*)?\}|%./g;
  const template = converted(source, conversion, (match) => {
    const [whole, old, minus, oldWidth, name = old, align, width = oldWidth] = match;
    if (whole === '%%') return '%';
    if (name === undefined)
      throw new LayoutError('write a field as %(name)s.', source, match.index);
    const side = !width ? undefined : minus || (!old && align !== '>') ? 'right' : 'left';
    return padded(PYTHON.get(name) ?? fieldNamed(name), side, match.index === 0, Number(width));
  });
  // The milliseconds are part of the stamp.
  return template.replace(/\{time\}[.,:](?:\{\? \})?\{msecs\}/, '{time}');
}

/** Colours, which are gone before a line is read: Logback's `%red(…)` and Log4j's `%highlight{…}`. */
const COLOUR =
  /%(?:highlight|clr|style|(?:bold)?(?:black|red|green|yellow|blue|magenta|cyan|white|gray))(?:\(((?:[^()\\]|\\.|\([^()]*\))*)\)|\{((?:[^{}]|\{[^{}]*\})*)\})(?:\{[^{}]*\})?/gi;
/** Spring Boot's `${NAME:-default}`. */
const PROPERTY = /\$\{([\w.]+)(?::-?((?:[^{}]|\{[^{}]*\})*))?\}/g;

function timeField(argument = ''): string {
  const pattern = argument.replace(/^"(.*)".*|,\s*[A-Za-z]+(?:\/\w+)?$(?<!S)/, '$1');
  return isDatePattern(pattern) && !pattern.includes('=') ? `{time:${pattern}}` : '{time}';
}

function fromLogback(source: string): string {
  const pattern = source
    .replace(/^.*<pattern>|<\/pattern>.*$/gi, '')
    .replace(PROPERTY, (_, name: string, fallback = '') =>
      name === 'PID' ? '%pid' : String(fallback).trim() || `%X{${name}}`,
    )
    .replace(COLOUR, '$1$2')
    .replace(/\\([()])/g, '$1');
  const template = converted(
    pattern,
    /%%|%(-?)(\d*)(?:\.-?\d+)?([a-z]*)((?:\{[^{}]*\})*)/gi,
    (match) => {
      const [whole, minus, width, word = '', braces = ''] = match;
      if (whole === '%%') return '%';
      const argument = /^\{([^}]*)/.exec(braces)?.[1];
      const known = LOGBACK.get(word);
      if (known === undefined) {
        const reason = word ? `Logback and Log4j have no "%${word}".` : 'a name must follow "%".';
        throw new LayoutError(
          reason,
          source,
          pattern === source ? match.index : Math.max(0, source.indexOf(whole)),
        );
      }
      const named =
        known === '{context:text}' &&
        argument &&
        `{${argument.replace(/:-.*/, '').replace(/[^\w.-]/g, '_')}:text}`;
      const field = known === '{time}' ? timeField(argument) : named || known;
      return padded(
        field,
        !width ? undefined : minus ? 'right' : 'left',
        match.index === 0,
        Number(width),
      );
    },
  );
  // What follows the message's line is its continuation. An empty value leaves one blank, not two.
  return template
    .replace(/(\{message\}.*?)\{newline\}.*|(?:\{newline\})+$/, '$1')
    .replace(/ (\{(?!thread)[\w.-]+:text\}) /g, ' {?$1 }');
}

/** A layout as a template: itself, or made from a pattern of Logback, Log4j, Python, nginx or Apache. */
export function templateFrom(pasted: string): string {
  checkLength(pasted);
  const source = pasted.replace(/\s*[\r\n]\s*/g, ' ').trimEnd();
  if (/%\(\w+\)|\{(?:asctime|levelname)\b/.test(source)) return fromPython(source);
  if (/(?<![%\w])\{(?:time|level|message)[:}=]|\{(?:json|logfmt)\b/.test(source)) return source;
  if (/%(?:[hua]\b|[<>]s|r\\?"|\{[^}]*\}[ioet])/.test(source)) return fromApache(source);
  if (/%[-.\d]*[a-z]/i.test(source)) return fromLogback(source);
  return /\$\{?[a-z]/.test(source) ? fromNginx(source) : source;
}
