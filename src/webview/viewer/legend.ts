import type { Display, FileStatus } from '../../api/types';
import { element, roving } from '../dom';
import type { Controller } from './controller';
import { fileColour } from './draw-row';
import { icon } from './icons';

/** The merged files and the highlighted words, each in its colour. */
export class Legend {
  private readonly fileGroup = element('div', {
    class: 'chips',
    role: 'toolbar',
    'aria-label': 'Files',
  });
  private readonly wordGroup = element('div', {
    class: 'chips',
    role: 'toolbar',
    'aria-label': 'Highlights',
  });
  readonly element = element('div', { class: 'legend' }, this.fileGroup, this.wordGroup);
  private chips: HTMLElement[] = [];
  private drawnFiles = '';
  private drawnWords: Display['highlights'] | undefined = undefined;
  /** As the worker last had them. A click changes the chips before the worker has caught up. */
  private reported = '';

  constructor(
    private readonly controller: Controller,
    private readonly leave: () => void,
  ) {
    controller.onDisplay(({ highlights }) => this.showWords(highlights));
  }

  showFiles(files: readonly FileStatus[]): void {
    const names = JSON.stringify(files.map(({ name }) => name));
    if (names !== this.drawnFiles) {
      this.chips = files.map((file, i) => this.chipFor(file, i));
      this.fileGroup.replaceChildren(...this.chips);
      roving(this.fileGroup, this.chips);
    }
    const reported = JSON.stringify(files);
    if (reported !== this.reported) {
      this.chips.forEach((chip, i) => (chip.ariaPressed = String(!files[i]?.isHidden)));
    }
    [this.drawnFiles, this.reported] = [names, reported];
  }

  private chipFor({ name, shortName }: FileStatus, file: number): HTMLElement {
    const chip = element(
      'button',
      {
        class: 'chip',
        'data-file': fileColour(file),
        title: `${name}\nClick to hide or show it. With Alt, show it alone.`,
        'aria-label': `Show ${name}`,
      },
      shortName,
    );
    chip.addEventListener('click', ({ altKey }) => this.choose(chip, altKey));
    chip.addEventListener('keydown', ({ key, altKey }) => {
      if (key === 'Enter' && altKey) this.choose(chip, true);
    });
    return chip;
  }

  /** A file that is already shown alone brings the others back. */
  private choose(chip: HTMLElement, alone: boolean): void {
    const isShown = (each: HTMLElement): boolean => each.ariaPressed === 'true';
    const wasAlone = this.chips.every((each) => isShown(each) === (each === chip));
    if (!alone) chip.ariaPressed = String(!isShown(chip));
    else for (const each of this.chips) each.ariaPressed = String(wasAlone || each === chip);
    const hidden = this.chips.flatMap((each, i) => (isShown(each) ? [] : i));
    this.controller.send({ type: 'hideFiles', hidden });
  }

  private showWords(highlights: Display['highlights']): void {
    if (highlights === this.drawnWords) return;
    this.drawnWords = highlights;
    const chips = highlights.map(({ text, colour }) => {
      const title = `Stop highlighting ${text}`;
      const chip = element(
        'button',
        { class: `chip s-highlight-${colour}`, title, 'aria-label': title },
        element('span', {}, text),
        icon('close'),
      );
      chip.addEventListener('click', () => {
        this.controller.toggleHighlight(text);
        this.leave();
      });
      return chip;
    });
    this.wordGroup.replaceChildren(...chips);
    roving(this.wordGroup, chips);
  }
}
