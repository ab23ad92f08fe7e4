import { button, element } from '../dom';
import type { Controller } from './controller';
import { icon, iconButton } from './icons';

/** How a note tells the command line's user to name a zone. Here a button does that. */
const ZONE_ADVICE = / Name [^.]*--zone.*$/;
const FEW = 2;

/** What went wrong, and what was guessed or left out. */
export class Notices {
  private readonly fault = element('div', { class: 'notice', role: 'alert', hidden: '' });
  private readonly notes = element('div', { class: 'notes', role: 'status', hidden: '' });
  readonly parts = [this.fault, this.notes];
  private readonly dismissed = new Set<string>();
  private drawn = '';

  constructor(
    private readonly controller: Controller,
    private readonly leave: () => void,
  ) {}

  showFault(text: string | undefined): void {
    if (!this.fault.hidden && this.fault.firstChild?.textContent === text) return;
    const reload = button('Reload', 'Read the file again', () =>
      this.controller.send({ type: 'reload' }),
    );
    this.fault.hidden = text === undefined;
    this.fault.replaceChildren(text ?? '', reload);
  }

  showNotes(all: readonly string[], canSetZone: boolean): void {
    const notes = all.filter((note) => !this.dismissed.has(note));
    if (JSON.stringify(notes) === this.drawn) return;
    this.drawn = JSON.stringify(notes);
    const lines = notes.map((note) => this.lineFor(note, canSetZone));
    const summary = element('summary', {}, `${lines.length - FEW} more`);
    const rest = lines.length > FEW + 1 && element('details', {}, summary, ...lines.splice(FEW));
    const dismiss = iconButton('close', 'Dismiss the notes', () => {
      for (const note of notes) this.dismissed.add(note);
      this.showNotes([], canSetZone);
      this.leave();
    });
    this.notes.hidden = notes.length === 0;
    this.notes.replaceChildren(icon('warning'), element('div', {}, ...lines, rest), dismiss);
  }

  private lineFor(note: string, canSetZone: boolean): HTMLElement {
    if (!canSetZone || !ZONE_ADVICE.test(note)) return element('p', {}, note);
    const pick = button('Set Zone…', 'Set the zone', () =>
      this.controller.send({ type: 'pickZone' }),
    );
    return element('p', {}, note.replace(ZONE_ADVICE, ''), pick);
  }
}
