import type { Screen, ViewerStatus } from '../../api/types';
import { counted } from '../../engine/values/numbers';
import { button, element, grouped } from '../dom';
import type { Controller } from './controller';
import { iconButton } from './icons';

/** The figures below the lines, and the bookmarks. */
export class Footer {
  readonly element: HTMLElement;
  readonly progress = element('progress', { max: '1', 'aria-label': 'Indexing' });
  private readonly summary = element('span', { class: 'summary' });
  private readonly busy = element('span', { role: 'status' });
  private readonly place = element('span');
  private readonly bookmarkCount = element('span', { role: 'status' });
  private readonly bookmarks: HTMLElement;
  private status: ViewerStatus | undefined = undefined;

  constructor(controller: Controller, showKeys: () => void) {
    const step = (by: 1 | -1) => (): void => controller.act({ type: 'nextBookmark', step: by });
    this.bookmarks = element(
      'span',
      { class: 'group', role: 'group', 'aria-label': 'Bookmarks', hidden: '' },
      this.bookmarkCount,
      iconButton('up', 'Previous bookmark (Shift+F2)', step(-1)),
      iconButton('down', 'Next bookmark (F2)', step(1)),
      iconButton('exportFile', 'Export the bookmarked blocks', () =>
        controller.run('exportBookmarks'),
      ),
    );
    const goTo = button('', 'Go to line (Ctrl+G)', () => controller.run('goToLine'));
    goTo.removeAttribute('aria-label');
    goTo.append(this.place);
    this.element = element(
      'footer',
      {},
      this.summary,
      this.busy,
      this.bookmarks,
      goTo,
      iconButton('keys', 'Show the keys (?)', showKeys),
    );
  }

  showStatus(status: ViewerStatus): void {
    const { overview, progress, files, bookmarkCount } = (this.status = status);
    const { headline, format, matches } = overview;
    const shown = files.filter(({ isHidden }) => !isHidden).length;
    const source =
      files.length === 0
        ? format
        : `${shown < files.length ? `${shown} of ` : ''}${counted(files.length, 'file')}`;
    this.progress.classList.toggle('done', progress === undefined);
    this.progress.value = progress ?? 1;
    this.summary.textContent = [
      format === 'none'
        ? 'No known format'
        : `${matches ? `${counted(matches.count, 'match')} of ` : ''}${headline} · ${source}`,
      progress !== undefined && `indexing, ${Math.floor(progress * 100)}%`,
    ]
      .filter(Boolean)
      .join(' · ');
    this.bookmarks.hidden = bookmarkCount === 0;
    this.bookmarkCount.textContent = counted(bookmarkCount, 'bookmark');
  }

  showPlace({ cursorPlace: { file, line }, lineCount }: Screen): void {
    const name = this.status?.files[file]?.shortName;
    const text = `Line ${grouped(line)} of ${name ?? grouped(lineCount)}`;
    this.place.textContent = line > 0 ? text : 'No line';
  }

  showBusy(text: string): void {
    this.busy.textContent = text && `${text}…`;
  }
}
