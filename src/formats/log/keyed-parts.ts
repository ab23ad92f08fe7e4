import { type Pair, type Scalar } from '../../engine/blocks/kind';
import {
  type Level,
  levelNamed,
  levelOfLetter,
  levelOfSeverity,
  LEVELS,
} from '../../engine/values/levels';
import { parseTime } from '../../engine/values/time';
import { exceptionIn, type Parts } from './message';

function keys(list: string): readonly string[] {
  return list.split(' ');
}

/** What loggers call each part, in lower case, with the likeliest first. */
const TIME = keys(
  'time timestamp @timestamp ts @t t t.$date datetime asctime date __realtime_timestamp timemillis instant.epochsecond time_iso8601 time_local eventtime created_at started_at created',
);
const LEVEL = keys(
  'level_name levelname level log.level lvl severity severity_text severitytext loglevel log_level @l @level priority s',
);
const MESSAGE = keys(
  'message msg @m @mt @message short_message renderedmessage messagetemplate event log body text',
);
const LOGGER = keys(
  'logger logger_name loggername log.logger sourcecontext category channel target name module component c syslog_identifier caller',
);
const CODE = keys('code error_code errorcode error.code eventid');
const CLASS = keys(
  'error.type err.type err.name error.name error.kind exception.type exception.class exception.exception_class thrown.name',
);
const TRACE = keys(
  'exception @x stack_trace stacktrace exc_info stack err.stack error.stack_trace error err',
);

/** A level as a name, a letter, or a number on the scale of Bunyan and pino or of syslog. */
export function levelOfValue(value: string, isSyslog = false): Level | undefined {
  if (!/^\d+$/.test(value)) return levelNamed(value) ?? levelOfLetter(value.replace(/^D\d$/, 'D'));
  return isSyslog ? levelOfSeverity(Number(value)) : LEVELS[Number(value) / 10 - 1];
}

/** The pairs of a JSON or logfmt line, and the parts of a message among them. */
export class KeyedParts implements Parts {
  private readonly values = new Map<string, Scalar>();

  constructor(
    readonly pairs: readonly Pair[],
    private readonly line: string,
  ) {
    for (const [name, value] of pairs) {
      // Some loggers keep everything but the time in one inner object.
      const key = name.toLowerCase().replace(/^@?fields\./, '');
      if (!this.values.has(key)) this.values.set(key, value);
    }
  }

  get name(): string {
    return this.message?.trim().split(/[\r\n]/, 1)[0] || this.line;
  }

  get time(): string | undefined {
    const [date, clock] = [this.first(['date']), this.first(['time'])];
    if (date && clock && parseTime(`${date} ${clock}`)) return `${date} ${clock}`;
    // A small number under `time` is how long something took.
    return this.first(
      TIME,
      (value) => !/^\d{1,8}(?:\.\d+)?$/.test(value) && parseTime(value) !== undefined,
    );
  }

  /** The key that holds the level. */
  get levelKey(): string | undefined {
    return LEVEL.find((key) => this.levelUnder(key));
  }

  get level(): Level | undefined {
    const key = this.levelKey;
    // Serilog's compact layout leaves out the level of information.
    return key ? this.levelUnder(key) : this.values.has('@t') ? 'info' : undefined;
  }

  get code(): string | undefined {
    return this.first(CODE);
  }

  get logger(): string | undefined {
    return this.first(LOGGER);
  }

  get message(): string | undefined {
    return this.first(MESSAGE)?.trimEnd();
  }

  get exception(): string | undefined {
    return this.first(CLASS) ?? exceptionIn('', this.first(TRACE)?.split(/\r?\n/) ?? []);
  }

  private levelUnder(key: string): Level | undefined {
    const value = this.values.get(key);
    const isSyslog = key === 'priority' || key === 'severity' || this.values.has('short_message');
    return value === undefined ? undefined : levelOfValue(String(value), isSyslog);
  }

  private first(
    among: readonly string[],
    accepts: (value: string) => boolean = Boolean,
  ): string | undefined {
    for (const key of among) {
      const value = this.values.get(key);
      if (value !== undefined && accepts(String(value))) return String(value);
    }
    return undefined;
  }
}
