import { window } from 'vscode';
import { MATCHES } from '../../operations/browse/block-lists';
import type { Choice } from '../../operations/select/select';
import { type Observer, UNWATCHED } from '../../operations/runtime/run';
import { counted } from '../../engine/values/numbers';
import type { App } from '../app';
import { showEditor } from '../resources/document-resource';
import { isOpen, type OpenSubject, perform, type Target } from '../resources/resource';
import { task } from '../task';
import { ACTIONS, titleOf } from './actions';
import { choiceIn } from './arguments';
import { opened, refuseUnfoldable, subjectOf, withBlocks } from './choosing';
import { askForBlocks } from './filter-box';
import type { Invocation } from './invocation';
import { report } from './report';

const AFTER_FILTER = [
  'exportToEditor',
  'exportToFile',
  'copyBlock',
  'splitIntoFiles',
  'exportTable',
  'countByField',
] as const;

/** Makes these blocks the subject's matches, which the view and the viewer then show. */
async function setMatches(
  app: App,
  subject: OpenSubject,
  choice: Choice | undefined,
  observer: Observer,
): Promise<number> {
  try {
    await subject.lists.filter(observer, choice);
    return (await subject.lists.overview()).matches?.count ?? 0;
  } finally {
    subject.redraw?.();
    void app.focus.refresh();
  }
}

/** Folds away all but the matches. The viewer shows nothing else already. */
async function showMatches(app: App, subject: OpenSubject): Promise<void> {
  const { analysis } = subject;
  const ids = analysis?.lists.matches?.list.slice(0, Infinity);
  if (!analysis || !ids) return;
  refuseUnfoldable(subject, analysis);
  await showEditor(analysis);
  // A cursor that was left in a fold would type where it cannot be seen.
  const [first] = ids;
  if (first !== undefined && !analysis.lists.locate(subject.cursorLine, [MATCHES]))
    await subject.reveal(analysis.tree.index.startLine(first));
  await app.folding.foldAllBut(analysis, ids);
}

/** The box, with the matches shown as they are found. Backing out restores the filter before. */
async function askLive(app: App, subject: OpenSubject): Promise<Choice | undefined> {
  const before = (await subject.lists.overview()).matches?.choice;
  const choice = await askForBlocks(app, subject, {
    title: `Filter the blocks of ${subject.name}`,
    text: before?.where,
    async count(typed, observer, soFar) {
      if (Object.keys(typed).length === 0) {
        await setMatches(app, subject, undefined, observer);
        return subject.service(observer).count(typed);
      }
      const tell = async (): Promise<void> => {
        subject.redraw?.();
        soFar((await subject.lists.overview()).matches?.count ?? 0);
      };
      return setMatches(app, subject, typed, {
        ...observer,
        progress: () => void tell().catch(() => undefined),
      });
    },
  });
  if (!choice) await setMatches(app, subject, before, UNWATCHED);
  return choice;
}

async function chooseAction(app: App, target: Target, count: number | undefined): Promise<unknown> {
  const { subject } = target;
  const inEditor = isOpen(subject) && subject.analysis !== undefined;
  const items = [
    ...(inEditor
      ? [{ label: '$(fold) Fold Away Everything Else', run: () => showMatches(app, subject) }]
      : []),
    ...[...(inEditor ? (['selectBlock'] as const) : []), ...AFTER_FILTER].map((name) => ({
      label: name === 'selectBlock' ? '$(list-selection) Select the Matches' : titleOf(app, name),
      run: () => ACTIONS[name].run(app, target, {}),
    })),
  ];
  const title = count === undefined ? subject.name : counted(count, 'match');
  return (await window.showQuickPick(items, { title, placeHolder: 'What to do with them' }))?.run();
}

export async function filterBlocks(app: App, invocation: Invocation): Promise<unknown> {
  const subject = await withBlocks(await subjectOf(app, invocation));
  const given = choiceIn(invocation.args);
  if (!isOpen(subject)) {
    if (given) return perform({ subject, choice: given }, 'Filtering', (it) => it.count(given));
    const choice = await askForBlocks(app, subject);
    return choice && chooseAction(app, { subject, choice }, undefined);
  }
  const choice = given ?? (await askLive(app, subject));
  if (!choice) return undefined;
  if (Object.keys(choice).length === 0) return clearFilter(app, invocation);
  const retry = (kind: string): Promise<unknown> =>
    filterBlocks(app, { args: { ...choice, kind, files: [subject.uri] } }).catch(report);
  const count = await task('Filtering', (it) => setMatches(app, subject, choice, it), retry);
  if (given || !subject.analysis) await showMatches(app, subject);
  else await chooseAction(app, { subject, choice }, count);
  return count;
}

export async function clearFilter(app: App, invocation: Invocation): Promise<void> {
  const subject = opened(await subjectOf(app, invocation));
  await setMatches(app, subject, undefined, UNWATCHED);
  if (!subject.analysis) return;
  await showEditor(subject.analysis);
  await app.folding.restore(subject.analysis);
}
