import { encode } from '../../engine/lines/bytes';
import { sniffEncoding } from '../../engine/lines/encoding';
import { UserError } from '../../engine/errors';
import type { Encoding } from '../../engine/lines/source';

/** To UTF-8 for the parser, and back again for exports. */
export interface Conversion {
  readonly encoding: Encoding;
  decode(chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): AsyncIterable<Uint8Array>;
}

/** The named encoding, whose files start with a byte-order mark if `marked`. */
export async function conversionFrom(name: string, marked: boolean): Promise<Conversion> {
  const { default: iconv } = await import('iconv-lite');
  const unknown = `Unknown encoding "${name}". Try one such as shift_jis, gbk or koi8-r.`;
  if (!iconv.encodingExists(name)) throw new UserError(unknown);
  return {
    encoding: {
      mark: marked ? iconv.encode('\ufeff', name, { addBOM: false }) : new Uint8Array(0),
      encoder() {
        const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });
        const encoder = iconv.getEncoder(name, { addBOM: false });
        return (chunk) => encoder.write(utf8.decode(chunk, { stream: true }));
      },
    },
    async *decode(chunks) {
      const decoder = iconv.getDecoder(name);
      let held = '';
      for await (const chunk of chunks) {
        const text = held + decoder.write(chunk as Buffer);
        // Half a surrogate pair waits for its other half.
        held = /[\ud800-\udbff]$/.test(text.slice(-1)) ? text.slice(-1) : '';
        yield encode(text.slice(0, text.length - held.length));
      }
      yield encode(held + (decoder.end() ?? ''));
    },
  };
}

/** The conversion that bytes need, by the named encoding or else the detected one; often none. */
export async function conversionFor(
  head: Uint8Array,
  named?: string,
): Promise<Conversion | undefined> {
  const { name: sniffed, markLength } = sniffEncoding(head);
  const anyOrder = named !== undefined && /^utf-?(?:16|32)$/i.test(named);
  const name = anyOrder ? (sniffed ?? `${named}le`) : (named ?? sniffed);
  if (name === undefined || /^utf-?8$/i.test(name)) return undefined;
  return conversionFrom(name, markLength > 0 && /^u/i.test(name));
}
