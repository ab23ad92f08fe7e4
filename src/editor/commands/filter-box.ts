import { type QuickPickItem, window } from 'vscode';
import { messageOf } from '../../engine/errors';
import { allOf, completionsOf, queryOfFilter, quoteWord } from '../../api/queries';
import { MATCHES } from '../../api/browse';
import { SILENT } from '../../api/runtime';
import type { Entry, FieldSample, Observer, Query } from '../../api/types';
import { counted } from '../../engine/values/numbers';
import type { Needs } from './context';
import { debounced } from '../debounce';
import { ViewerMemory } from '../pages/viewer-memory';
import { isOpen, type Resource } from '../resources/resource';
import { inEditorWords, LatestTask, task } from '../task';
import { withoutIcons } from '../text';
import { describeNarrowing, type Narrowing, NARROWINGS } from './narrowing';
import { answerOf, separator } from './pickers';

const TYPING_PAUSE = 120;

interface Item extends QuickPickItem {
  /** Choosing it puts this in the box. */
  readonly text?: string;
  readonly narrowing?: Narrowing;
}

/** The result of evaluating the text in the box. */
interface Outcome {
  readonly summary: string;
  readonly detail?: string | undefined;
  readonly isBroken?: boolean;
  /** No record matches, but blocks of this kind do. */
  readonly betterKind?: string | undefined;
}

export interface BoxOptions {
  readonly title?: string;
  readonly text?: string | undefined;
  /** Counts the matches some other way, and may say how many there are so far. */
  readonly count?: (
    query: Query,
    observer: Observer,
    soFar: (count: number) => void,
  ) => Promise<number>;
}

function isReadable(filter: string): boolean {
  try {
    queryOfFilter(filter);
    return true;
  } catch {
    return false;
  }
}

/** One showing of the box: it counts as the user types, and offers completions. */
class FilterBox {
  private readonly pick = window.createQuickPick<Item>();
  private readonly counting = new LatestTask();
  private fields: readonly FieldSample[] = [];
  private fieldsKind: string | undefined | null = null;
  private outcome: Outcome = { summary: '' };

  constructor(
    private readonly resource: Resource,
    private readonly narrowed: Query,
    private readonly suggestions: readonly Item[],
    private readonly options: BoxOptions,
  ) {}

  /** The text that was accepted, and any narrowing that the user wants to add to it. */
  async show(
    text: string,
  ): Promise<{ text: string; narrowing?: Narrowing | undefined } | undefined> {
    const { pick } = this;
    const recount = debounced(TYPING_PAUSE, () => this.count());
    pick.title = [
      this.options.title ?? `Which blocks of ${this.resource.name}?`,
      ...describeNarrowing(this.narrowed),
    ].join(' · ');
    pick.placeholder = 'A filter, such as: shutdown, mode=trunk, level>=error, not /^ vlan 1$/';
    pick.ignoreFocusOut = true;
    pick.value = text;
    const changed = (): void => {
      this.counting.next();
      this.outcome = { summary: 'counting…' };
      this.render();
      recount();
    };
    pick.onDidChangeValue(changed);
    changed();
    const answer = await answerOf(pick, (item) => {
      if (item?.text === undefined) {
        // Enter may come before the count, and an invalid filter must keep the box open.
        const isBroken = this.outcome.isBroken === true || !isReadable(pick.value);
        return isBroken ? undefined : { text: pick.value, narrowing: item?.narrowing };
      }
      pick.value = item.text;
      changed();
      return undefined;
    });
    recount.dispose();
    this.counting.next();
    return answer;
  }

  private async count(): Promise<void> {
    const { resource, pick } = this;
    const notes: { text: string; kind: string | undefined }[] = [];
    const observer = this.counting.next({
      note: (message, kind) => notes.push({ text: inEditorWords(message), kind }),
    });
    const show = (outcome: Outcome): void => {
      if (observer.isCancelled()) return;
      this.outcome = outcome;
      this.render();
    };
    pick.busy = true;
    try {
      const query = { ...this.narrowed, ...queryOfFilter(pick.value) };
      if (query.kind !== this.fieldsKind) {
        this.fields = await resource.service(SILENT).fields({ kind: query.kind });
        this.fieldsKind = query.kind;
        show(this.outcome);
      }
      // Counting may set the filter, which must not outlast a box that was dismissed meanwhile.
      if (observer.isCancelled()) return;
      const soFar = (found: number): void =>
        show({ summary: `${counted(found, 'match')} so far…` });
      const count = await (this.options.count?.(query, observer, soFar) ??
        resource.service(observer).count(query));
      const warning = notes[0]?.text;
      const betterKind = notes.find(({ kind }) => kind)?.kind;
      const summary = counted(count, query.where ? 'match' : 'block');
      show({
        summary,
        betterKind,
        detail: warning ?? (count === 0 ? 'No block matches.' : undefined),
      });
      if (count === 0 || warning || observer.isCancelled()) return;
      const entries = await this.firstMatches(query, Math.min(count, 6), observer);
      show({
        summary,
        detail:
          entries.map(({ label }) => label.slice(0, 60)).join(', ') +
          (count > entries.length ? ', …' : ''),
      });
    } catch (error) {
      show({ summary: 'cannot be read yet', detail: messageOf(error), isBroken: true });
    } finally {
      if (!observer.isCancelled()) pick.busy = false;
    }
  }

  /** Where counting has set the filter, its matches are listed already and are not sought again. */
  private async firstMatches(
    query: Query,
    to: number,
    observer: Observer,
  ): Promise<readonly Entry[]> {
    const { resource } = this;
    if (this.options.count && isOpen(resource) && Object.keys(query).length > 0)
      return resource.lists.page({ key: MATCHES, from: 0, to });
    return (await resource.service(observer).preview(query, to)).entries;
  }

  private render(): void {
    const { pick, outcome } = this;
    const text = pick.value;
    // The shortest label that starts with the typed text sorts first. The mark keeps a final space.
    const first: Item = {
      label: text.trim() === '' ? 'All' : `${withoutIcons(text)}\u200b`,
      description: outcome.summary,
      // With a detail at all times, the rows below never move.
      detail: withoutIcons(outcome.detail ?? '…'),
    };
    const completions = completionsOf(text, this.fields).map(({ text: completed, hint }) => ({
      label: withoutIcons(completed),
      description: withoutIcons(hint.slice(0, 80)),
      text: completed,
    }));
    const narrowings = NARROWINGS.map((narrowing) => ({ label: narrowing.label, narrowing }));
    const more = text === '' ? [...this.suggestions, separator('fields')] : [];
    const withKind = [outcome.betterKind]
      .filter((kind) => kind !== undefined)
      .map((kind) => {
        const better = allOf(`kind=${quoteWord(kind)}`, text.trim());
        return { label: withoutIcons(better), description: 'has matches', text: better };
      });
    const active = pick.activeItems[0];
    pick.items = [
      first,
      ...withKind,
      ...more,
      ...completions,
      separator('then take'),
      ...narrowings,
    ].map((item) => ({ ...item, alwaysShow: true }));
    // An arrow key that has been pressed is not undone when the count arrives.
    const isNew = outcome.summary === 'counting…';
    pick.activeItems = pick.items
      .filter(({ label }, i) => (isNew || !active ? i === 0 : label === active.label))
      .slice(0, 1);
  }
}

/** The kinds to start from, and the named and recent filters. */
async function suggestionsFor(resource: Resource, memory: ViewerMemory): Promise<Item[]> {
  const recent = memory.recentFilters;
  const named = memory.namedFilters.map(({ name, filter }) => ({
    label: withoutIcons(name),
    description: withoutIcons(filter),
    text: filter,
  }));
  const kinds = isOpen(resource)
    ? (await resource.lists.overview()).kinds
        .toSorted((a, b) => b.count - a.count)
        .map(({ label, count }) => ({
          kind: label,
          description: count.toLocaleString('en'),
        }))
    : (
        await task(`Reading ${resource.name}`, (observer) => resource.service(observer).kinds())
      ).map((kind) => ({ kind, description: '' }));
  const ofKind = kinds.slice(0, 12).map(({ kind, description }) => {
    const text = `kind=${quoteWord(kind)}`;
    return { label: withoutIcons(text), description, text: `${text} ` };
  });
  return [
    ...(named.length > 0 ? [separator('named'), ...named] : []),
    ...(recent.length > 0
      ? [separator('recent'), ...recent.map((text) => ({ label: withoutIcons(text), text }))]
      : []),
    ...(kinds.length > 1 ? [separator('kinds'), ...ofKind] : []),
  ];
}

/** Lets the user select blocks: by a filter, and then by name, by position or at random. */
export async function askForBlocks(
  { extension }: Needs<'extension'>,
  resource: Resource,
  options: BoxOptions = {},
): Promise<Query | undefined> {
  const memory = new ViewerMemory(extension.globalState);
  const suggestions = await suggestionsFor(resource, memory);
  let [text, narrowed]: [string, Query] = [options.text ?? '', {}];
  for (;;) {
    const answer = await new FilterBox(resource, narrowed, suggestions, options).show(text);
    if (!answer) return undefined;
    text = answer.text;
    if (!answer.narrowing) break;
    narrowed = {
      ...narrowed,
      ...(await answer.narrowing.ask({ resource, query: { ...narrowed, ...queryOfFilter(text) } })),
    };
  }
  const query = { ...narrowed, ...queryOfFilter(text) };
  if (query.where) await memory.keepRecentFilter(query.where);
  return query;
}
