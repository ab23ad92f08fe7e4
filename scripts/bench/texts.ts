import { seededRandom } from '../../src/operations/select/random';

/** Makes piece after piece of a file, each a whole number of records. The same number gives the same text. */
export type TextMaker = (piece: number) => string;

function dice(seed: number): (sides: number) => number {
  const random = seededRandom(seed);
  return (sides) => Math.floor(random() * sides);
}

function times(count: number, make: (i: number) => string): string {
  return Array.from({ length: count }, (_, i) => make(i)).join('');
}

const roll = dice(1);
/** Records are cut from these at random, which is much quicker than drawing each letter. */
const BASES = times(1 << 20, () => 'ACGT'.charAt(roll(4)));
const SCORES = times(1 << 20, () => String.fromCharCode(35 + roll(39)));

/** Sequences of 200 to 3,000 bases, wrapped at 60. */
export const fastaText: TextMaker = (piece) => {
  const die = dice(piece);
  return times(500, (i) => {
    const from = die(1 << 19);
    const letters = BASES.slice(from, from + 200 + die(2800));
    return `>contig_${piece}_${i} length=${letters.length}\n${letters.replace(/.{1,60}/g, '$&\n')}`;
  });
};

/** Reads of 150 bases. */
export const fastqText: TextMaker = (piece) => {
  const die = dice(piece);
  return times(2000, (i) => {
    const from = die(1 << 19);
    return `@RUN7:41:FC2:1:${piece}:${i} 1:N:0:ATCACG\n${BASES.slice(from, from + 150)}\n+\n${SCORES.slice(from, from + 150)}\n`;
  });
};

export const oneLineFastaText: TextMaker = (piece) => (piece === 0 ? '>chromosome\n' : '') + BASES;

/** Access ports and trunks of five to seven lines, with a VLAN and an access list now and then. */
export const configText: TextMaker = (piece) => {
  const die = dice(piece);
  const head = piece === 0 ? 'version 17.9\nhostname bench\n!\n' : '';
  return (
    head +
    times(2000, (i) => {
      const port = `interface GigabitEthernet${piece}/${i >> 6}/${i & 63}\n description Room ${die(900)}, socket ${die(8)}\n`;
      const access = ` switchport mode access\n switchport access vlan ${10 + die(5)}\n spanning-tree portfast\n`;
      const trunk =
        ' switchport mode trunk\n switchport trunk allowed vlan 10-14\n mtu 9000\n no cdp enable\n';
      const other = `vlan ${piece}${i}\n name V${i}\n!\nip access-list extended A${piece}-${i}\n permit tcp any any eq 22\n deny ip any any\n!\n`;
      return `${port}${die(8) > 0 ? access : trunk}${die(20) > 0 ? '' : ' shutdown\n'}!\n${i % 50 > 0 ? '' : other}`;
    })
  );
};

const MESSAGES_IN_PIECE = 5000;

/** A logback log, in which one message in thirty is an error with a stack trace. Busy and quiet hours alternate. */
export const logText: TextMaker = (piece) => {
  const die = dice(piece);
  const start = Date.UTC(2025, 2, 1) + piece * 40_000 + 6e6 * Math.sin(piece / 200);
  return times(MESSAGES_IN_PIECE, (i) => {
    const stamp = new Date(start + i)
      .toISOString()
      .replace('T', ' ')
      .replace('.', ',')
      .slice(0, -1);
    const [thread, order, chance] = [
      `[worker-${1 + die(8)}]`,
      piece * MESSAGES_IN_PIECE + i,
      die(30),
    ];
    if (chance === 0) {
      const frames = times(
        3 + die(6),
        (depth) =>
          `\tat com.example.shop.Checkout.step${depth}(Checkout.java:${40 + depth * 17})\n`,
      );
      return `${stamp} ERROR ${thread} com.example.shop.Checkout - order ${order} failed after ${die(4000)} ms\njava.lang.IllegalStateException: the pool is closed\n${frames}`;
    }
    if (chance < 3)
      return `${stamp} WARN  ${thread} com.example.db.Pool - ${die(20)} of 20 connections are in use\n`;
    if (chance < 10)
      return `${stamp} DEBUG ${thread} com.example.shop.Cache - refreshed ${die(90)} prices, with no error\n`;
    return `${stamp} INFO  ${thread} com.example.shop.Gateway - accepted order ${order} from 192.0.2.${die(250)}\n`;
  });
};

export const clusterText: TextMaker = (piece) => {
  const die = dice(piece);
  return times(2000, (i) => {
    const size = 2 + die(12);
    return `@cluster t.${piece}${i} has ${size} elements\n${times(size, () => `${die(99999) / 1000} ${die(99999) / 1000} ${die(99999) / 1000}\n`)}`;
  });
};
