import type { ViewerStatus } from '../../api/types';
import type { FromViewer, ToViewer } from '../../editor/pages/protocol';
import { element } from '../dom';
import { connect, keepState } from '../host';
import { Controller } from './controller';
import { FieldPane } from './field-pane';
import { FilterBox } from './filter-box';
import { Footer } from './footer';
import { keySheet, listenToKeys } from './keys';
import { Legend } from './legend';
import { Lines } from './lines';
import { Notices } from './notices';
import { TimelineChart } from './timeline';
import { Toolbar } from './toolbar';

const controller = new Controller(connect<ToViewer, FromViewer>(receive));
const lines = new Lines(controller);
const toLines = (): void => lines.focus();
const filter = new FilterBox(controller, toLines);
const toolbar = new Toolbar(controller, filter, lines);
const legend = new Legend(controller, toLines);
const notices = new Notices(controller, toLines);
const timeline = new TimelineChart(controller, filter);
const pane = new FieldPane(controller, filter, toLines);
const sheet = keySheet();
const footer = new Footer(controller, () => sheet.showModal());

function whyEmpty({ overview, progress, isFiltering, files }: ViewerStatus): string {
  if (files.length > 0 && files.every(({ isHidden }) => isHidden)) return 'Every file is hidden.';
  if (progress !== undefined || isFiltering)
    return overview.matches ? 'No match so far…' : 'Reading…';
  return overview.matches ? 'No block matches.' : 'There is nothing to show.';
}

function showStatus(status: ViewerStatus): void {
  const { files, notice, notes, hasTimes } = status;
  lines.showFiles(files);
  lines.showFiltered(status.overview.matches !== undefined);
  lines.explainEmpty(whyEmpty(status));
  filter.showStatus(status);
  toolbar.show(status);
  legend.showFiles(files);
  notices.showFault(notice);
  notices.showNotes(notes, files.length > 0);
  timeline.reserve(hasTimes);
  footer.showStatus(status);
}

function receive(message: ToViewer): void {
  switch (message.type) {
    case 'screen':
      lines.show(message.screen);
      pane.show(message.screen);
      footer.showPlace(message.screen);
      return timeline.showPlace(message.screen.reach);
    case 'done':
      return controller.queue.done();
    case 'status':
      return showStatus(message.status);
    case 'timeline':
      return timeline.show(message.timeline);
    case 'found':
      if (message.text === '') lines.revealMark();
      return toolbar.showFound(message.text);
    case 'filtered':
      return filter.showOutcome(message.text, message.remark);
    case 'completions':
      return filter.showCompletions(message);
    case 'display':
      return controller.change(message.changes);
    case 'busy':
      return footer.showBusy(message.text);
    case 'state':
      return keepState(message.state);
    case 'error':
      lines.explainEmpty('');
      return notices.showFault(message.message);
  }
}

lines.explainEmpty('Reading…');
document.body.append(
  toolbar.element,
  footer.progress,
  ...notices.parts,
  legend.element,
  timeline.element,
  element('div', { class: 'panes' }, lines.element, pane.element),
  footer.element,
  sheet,
);
listenToKeys({ controller, lines, toolbar, filter, sheet });
window.addEventListener('focus', () => {
  if (document.activeElement === document.body) lines.focus();
});
if (document.hasFocus()) lines.focus();
controller.send({ type: 'ready' });
