import Anser from 'anser';
import { stripTerminalNoise } from '../../../engine/lines/terminal-noise';
import type { Span } from './styled-text';

/** By the channels that are bright: red counts 1, green 2 and blue 4. */
const COLOURS = ['grey', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'grey'];
const DECORATIONS = new Set(['bold', 'dim', 'italic', 'underline']);

/**
 * The theme's colour that is nearest to `r, g, b`. A program picks its colours for one background,
 * and only the theme's are legible on this one. White is the usual text, and so is no colour.
 */
function colourNear(rgb: string | null): string | undefined {
  if (!rgb) return undefined;
  const channels = rgb.split(',').map(Number);
  const [least, most] = [Math.min(...channels), Math.max(...channels)];
  if (most - least < 40) return most > 170 ? undefined : 'grey';
  const bits = channels.map((channel, i) => Number(channel > (least + most) / 2) << i);
  return COLOURS[bits.reduce((sum, bit) => sum + bit, 0)];
}

/** The colours that the codes in a raw line give to the text that is shown of it. */
export function terminalColours(raw: string, shown: string): Span[] {
  const spans: Span[] = [];
  let text = '';
  for (const { content, fg, bg, decorations } of Anser.ansiToJson(raw, { remove_empty: true })) {
    const start = text.length;
    text += stripTerminalNoise(content) ?? '';
    const [colour, background] = [colourNear(fg), colourNear(bg)];
    const styles = [
      colour && `ansi-${colour}`,
      background && `ansi-on-${background}`,
      ...decorations.filter((name) => DECORATIONS.has(name)).map((name) => `ansi-${name}`),
    ];
    for (const style of styles) if (style) spans.push({ start, end: text.length, style });
  }
  // A logger's stamp has been taken off the start. Where the cursor was moved, the places are lost.
  if (!text.endsWith(shown)) return [];
  const shift = text.length - shown.length;
  return spans
    .filter(({ end }) => end > shift)
    .map((span) => ({ ...span, start: Math.max(0, span.start - shift), end: span.end - shift }));
}
