import type { Display, Gesture } from '../../api/types';
import { DEFAULT_DISPLAY } from '../../api/viewer-page';
import type { FromViewer, ViewerCommand } from '../../editor/pages/protocol';
import { GestureQueue } from './gesture-queue';

/** As many as the style sheet has. */
const HIGHLIGHT_COLOURS = 6;

/** What every part of the page acts through. It holds how the lines are to be shown. */
export class Controller {
  display = DEFAULT_DISPLAY;
  readonly queue = new GestureQueue((gesture) => this.send({ type: 'gesture', gesture }));
  private readonly listeners: ((display: Display) => void)[] = [];

  constructor(readonly send: (message: FromViewer) => void) {}

  act(gesture: Gesture): void {
    this.queue.add(gesture);
  }

  run(name: ViewerCommand): void {
    this.send({ type: 'command', name });
  }

  onDisplay(listener: (display: Display) => void): void {
    this.listeners.push(listener);
    listener(this.display);
  }

  change(changes: Partial<Display>): void {
    this.display = { ...this.display, ...changes };
    for (const listener of this.listeners) listener(this.display);
    this.act({ type: 'display', display: this.display });
  }

  toggle(option: 'wraps' | 'isRaw' | 'showsFields' | 'isTable'): void {
    this.change({ [option]: !this.display[option] });
  }

  /** Gives a text the colour that is used least, or takes its colour away. */
  toggleHighlight(text: string): void {
    const { highlights } = this.display;
    const others = highlights.filter((each) => each.text.toLowerCase() !== text.toLowerCase());
    const uses = Array.from(
      { length: HIGHLIGHT_COLOURS },
      (_, colour) => others.filter((each) => each.colour === colour).length,
    );
    const added = { text, colour: uses.indexOf(Math.min(...uses)) };
    const isNew = others.length === highlights.length && text.trim() !== '';
    this.change({ highlights: isNew ? [...others, added] : others });
  }
}
