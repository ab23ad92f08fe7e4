import type { Builder } from '../../engine/blocks/builder';
import { byteOf, detach, lowerCase } from '../../engine/lines/bytes';
import type { LineCursor } from '../../engine/lines/line-cursor';
import type { Format } from '../../engine/blocks/format';
import { Kind } from '../../engine/blocks/kind';
import type { Line } from '../../engine/lines/line';
import type { LineReader } from '../../engine/lines/line-reader';
import { outputReader } from '../../engine/structures/output';
import { BANNER_START, captureSigns } from './capture-signs';
import { PromptClassifier } from './prompt-classifier';
import {
  hasMarkAfterName,
  mayHoldPrompt,
  OUTPUT_INITIALS,
  parsePrompt,
  type Prompt,
  type PromptParser,
} from './prompts';

function commandKindOf(parse: PromptParser): Kind {
  return new Kind({
    id: 'command',
    icon: 'function',
    name: (block) => parse(block.header)?.command ?? '',
    fields: { host: (block) => parse(block.header)?.host, command: (block) => block.name },
  });
}

/** Junos prints its routing engine's role above each prompt, in braces that open no block. */
const JUNOS_STATUS = /^\{(?:master|backup|linecard|primary|secondary)[\w:-]*\}(?:\[edit|\s*$)/;
const BRACE = byteOf('{');
const LOWER_B = byteOf('b');
/** How many hosts' kinds are kept for when a session comes back to them. */
const HOST_LIMIT = 1024;

class CaptureReader implements LineReader {
  private host: string | undefined = undefined;
  private kind: Kind;
  private readonly kinds = new Map<string, Kind>();
  private output: LineReader | undefined = undefined;
  private bannerDelimiter: string | undefined = undefined;

  constructor(
    private readonly out: Builder,
    private readonly classifier: PromptClassifier,
    private readonly commandKind: Kind,
  ) {
    this.kind = commandKind;
  }

  line(line: Line): void {
    const prompt = this.mayBePromptOrBanner(line) ? this.promptOn(line.text) : undefined;
    if (!prompt) {
      if (!line.blank) this.out.content(line);
      if (line.first !== BRACE || !JUNOS_STATUS.test(line.text)) this.output?.line(line);
      return;
    }
    this.end();
    this.updateHost(prompt);
    if (prompt.command === '') return;
    this.out.open(this.kind, line);
    this.output = outputReader(this.out, prompt.command);
  }

  skim(cursor: LineCursor): void {
    if (this.output || this.readsEveryLine) return;
    while (OUTPUT_INITIALS[cursor.first] === 1) {
      if (cursor.indent > 0) {
        this.out.content(cursor.passRun(OUTPUT_INITIALS));
        continue;
      }
      const mayOpenBanner = lowerCase(cursor.first) === LOWER_B;
      if (mayOpenBanner || hasMarkAfterName(cursor.bytes, cursor.start, cursor.end)) return;
      this.out.content(cursor.pass());
    }
  }

  end(): void {
    this.output?.end();
    this.output = this.bannerDelimiter = undefined;
    this.out.closeTo(0);
  }

  private mayBePromptOrBanner(line: Line): boolean {
    if (line.blank || line.indent > 1) return false;
    return this.readsEveryLine || mayHoldPrompt(line) || line.startsWith('banner ');
  }

  /** Any line may end a banner, and a rule's prompts may look like anything. */
  private get readsEveryLine(): boolean {
    return this.bannerDelimiter !== undefined || this.classifier.parse !== parsePrompt;
  }

  private promptOn(text: string): Prompt | undefined {
    if (this.bannerDelimiter) {
      const prompt = this.classifier.parse(text);
      if (prompt && prompt.host === this.host && prompt.form.certainty !== 'bare') return prompt;
      if (text.includes(this.bannerDelimiter)) this.bannerDelimiter = undefined;
      return undefined;
    }
    const [start, delimiter] = (text.startsWith('banner ') && BANNER_START.exec(text)) || [];
    if (start && delimiter && !text.includes(delimiter, start.length)) {
      this.bannerDelimiter = delimiter;
    }
    return this.classifier.read(text);
  }

  /** A prompt that names no host, such as a section of a `show tech`, keeps the previous host. */
  private updateHost({ host: named, form }: Prompt): void {
    const found = form.certainty === 'view' && named ? this.classifier.deviceOf(named) : named;
    if (found === undefined || found === this.host) return;
    const host = (this.host = detach(found));
    if (this.kinds.size >= HOST_LIMIT) this.kinds.clear();
    this.kind = this.kinds.get(host) ?? this.commandKind.with({ fields: { host: () => host } });
    this.kinds.set(host, this.kind);
  }
}

function captureOf(parse: PromptParser): Format {
  const commandKind = commandKindOf(parse);
  return {
    id: 'capture',
    title: 'Terminal captures of network devices and shells; show tech',
    language: 'blockwise-capture',
    extension: '.txt',
    kinds: [commandKind],
    records: 'commands',
    signs: captureSigns(parse),
    structure: (head) => (out) =>
      new CaptureReader(out, new PromptClassifier(head, parse), commandKind),
    groupBy: 'host',
    comparison: { headless: true, abbreviated: /^(?:sh(?:ow?)?|dis(?:p(?:l(?:ay?)?)?)?) /i },
    holdsOtherFormats: true,
    samples: [
      'sw1#show clock\n09:00:00.000 UTC Sat Mar 1 2025\nsw1#\n',
      'NODE1> lt all\nConnected\nNODE2> alt\nNr of active alarms are: 0\n',
      '<AR1>display clock\n2025-03-01 09:00:00\n[AR1]display this\n',
      'ops@web:~$ uptime\n 09:00:02 up 3 days\n',
      '------------------ show version ------------------\nVersion 17.9\n',
    ],
  };
}

export const capture = captureOf(parsePrompt);

/** Captures that also hold the prompts that `extra` reads. */
export function captureWith(
  extra: (line: string) => Pick<Prompt, 'host' | 'command'> | undefined,
): Format {
  const form = { name: "a rule's prompt", certainty: 'certain' } as const;
  return captureOf((line) => {
    const prompt = extra(line);
    if (!prompt) return parsePrompt(line);
    const end = line.slice(0, line.lastIndexOf(prompt.command)).trimEnd().length;
    return { ...prompt, form, line, end };
  });
}
