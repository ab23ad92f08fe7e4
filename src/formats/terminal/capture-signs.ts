import type { Head } from '../../engine/detect/head';
import { against, measure, Score, sign, type Sign, type HeadTest } from '../../engine/detect/signs';
import { PromptClassifier } from './prompt-classifier';
import { LOGIN_LINE } from './prompt-words';
import type { PromptParser } from './prompts';

/** The start of a config's banner, whose text may show another device's prompt. */
export const BANNER_START = /^banner \w+ (\^C|[^\w\s])/;
const SENTENCE = /^[A-Z(](?:\S+ ){8}/;

interface Session {
  /** What shows that it is a session: a terminal's header, a prompt with a name, or only a `$`. */
  readonly evidence: 'terminal' | 'named prompt' | 'bare prompt' | undefined;
  /** The lines above the first command. */
  readonly above: readonly string[];
  readonly prompts: number;
  readonly commands: number;
  /** In a terminal's log: a command comes after the head, or may come after all that detection reads. */
  readonly hasLateCommand: boolean;
}

function sessionIn(head: Head, parse: PromptParser): Session {
  if (!head.terminal && !head.content.some((line) => parse(line))) {
    return { evidence: undefined, above: [], prompts: 0, commands: 0, hasLateCommand: false };
  }
  const classifier = new PromptClassifier(head, parse);
  const prompts = head.content.map((line) => classifier.read(line));
  const first = prompts.findIndex((prompt) => prompt?.command);
  const certainty = prompts[first]?.form.certainty;
  const byPrompt = certainty && (certainty === 'bare' ? 'bare prompt' : 'named prompt');
  return {
    evidence: head.terminal ? 'terminal' : byPrompt,
    above: head.content.slice(0, Math.max(0, first)),
    prompts: prompts.filter((prompt) => prompt !== undefined).length,
    commands: prompts.filter((prompt) => prompt?.command).length,
    hasLateCommand:
      head.terminal !== undefined &&
      first < 0 &&
      (head.terminal.laterLines()?.some((line) => classifier.read(line)?.command) ?? true),
  };
}

/** Whether these lines open a banner and do not close it. */
function leavesBannerOpen(lines: readonly string[]): boolean {
  const start = lines.findLastIndex((line) => BANNER_START.test(line));
  if (start < 0) return false;
  const [header = '', delimiter = ''] = BANNER_START.exec(lines[start] ?? '') ?? [];
  return !lines.slice(start).join('\n').includes(delimiter, header.length);
}

export function captureSigns(parse: PromptParser): Sign[] {
  const session = measure((head) => sessionIn(head, parse));
  const shownBy = (
    evidence: Session['evidence'],
    test: (it: Session) => boolean = () => true,
  ): HeadTest => session.where((it) => it.evidence === evidence && test(it));
  return [
    sign(
      Score.Enclosing,
      "a command in a terminal's log",
      shownBy('terminal', (it) => it.commands > 0 || it.hasLateCommand),
    ),
    sign(
      Score.Enclosing,
      'a command after a prompt, near the top',
      shownBy('named prompt', (it) => it.above.length < 40),
    ),
    sign(
      Score.Enclosing,
      'several prompts',
      shownBy('named prompt', (it) => it.commands > 2 || it.prompts > 3),
    ),
    // Any manual shows commands after a `$`. A session starts with one, or with a login.
    sign(
      Score.Likely,
      'a bare prompt at the top, or after a login',
      shownBy(
        'bare prompt',
        ({ above }) => above.length < 3 || above.slice(0, 10).some((line) => LOGIN_LINE.test(line)),
      ),
    ),
    sign(Score.Plausible, "the header of a terminal's log", shownBy('terminal')),
    sign(Score.Plausible, 'a command after a prompt', shownBy('named prompt')),
    against(
      "the first prompt is inside a config's banner",
      shownBy('named prompt', ({ above }) => leavesBannerOpen(above)),
    ),
    against(
      'a page of prose above the first prompt',
      shownBy(
        'named prompt',
        ({ above }) => above.filter((line) => SENTENCE.test(line)).length > 25,
      ),
    ),
  ];
}
