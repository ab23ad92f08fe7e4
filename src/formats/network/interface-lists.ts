import { unquote } from '../../engine/blocks/block';
import { detach } from '../../engine/lines/bytes';

/** How a statement lists interfaces: by whole names, by their units such as `ae0.5`, or as ranges of ports. */
export type ListForm = 'names' | 'units' | 'ports';

const ITEM = /"[^"]*"|[^\s,[\]]+/g;
const RANGE = /^([a-z]*\d[\w/:]*)-([a-z]*\d[\w/:]*)$/;

/** Ruckus writes `ethe 1/1/1 to 1/1/4` in a list, and `ethernet 1/1/1` in a header. */
function plainPorts(text: string): string {
  return text
    .toLowerCase()
    .replace(/\beth[a-z]*\s+/g, '')
    .replace(/\b(lag|ve)\s+/g, '$1')
    .replace(/\sto\s/g, '-');
}

/** A port's slot, module and number, where a module may be a letter. Longer words must be equal. */
function partsOf(port: string): (number | string)[] {
  return (port.match(/\d+|[a-z]+/g) ?? []).map((part) => {
    if (/^\d/.test(part)) return Number(part);
    return part.length === 1 ? part.charCodeAt(0) : part;
  });
}

type Port = ReturnType<typeof partsOf>;

/** NaN for ports that are not of one series. */
function compare(a: Port, b: Port): number {
  if (a.length !== b.length) return NaN;
  const at = a.findIndex((part, i) => part !== b[i]);
  return at < 0 ? 0 : Number(a[at]) - Number(b[at]);
}

/** What statements elsewhere in a config say of the interfaces that they list. */
export class InterfaceLists<T> {
  private readonly byName = new Map<string, Set<T>>();
  private readonly ranges: { readonly first: Port; readonly last: Port; readonly value: T }[] = [];

  add(form: ListForm, list: string, value: T): void {
    for (const item of (form === 'ports' ? plainPorts(list) : list).match(ITEM) ?? []) {
      const name = unquote(item);
      this.addName(name, value);
      if (form === 'units' && name.includes('.')) this.addName(name.replace(/\.\d+$/, ''), value);
      const [, from, to] = (form === 'ports' && RANGE.exec(name)) || [];
      if (!from || !to) continue;
      const [first, end] = [partsOf(from), partsOf(to)];
      // `1:1-24` leaves out the slot of its last port.
      const last = [...first.slice(0, Math.max(0, first.length - end.length)), ...end];
      this.ranges.push({ first, last, value });
    }
  }

  of(name: string): T[] {
    const plain = plainPorts(name);
    const port = partsOf(plain);
    const covering = this.ranges.filter(
      ({ first, last }) => compare(first, port) <= 0 && compare(port, last) <= 0,
    );
    const listed = this.byName.get(name) ?? this.byName.get(plain) ?? [];
    return [...listed, ...covering.map(({ value }) => value)];
  }

  private addName(name: string, value: T): void {
    const values = this.byName.get(name);
    if (values) values.add(value);
    else this.byName.set(detach(name), new Set([value]));
  }
}
