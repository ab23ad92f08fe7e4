import { dice, type Die, skewed, type TextMaker, times } from './dice';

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

/** Reads of 150 bases, of which one in four has been trimmed. */
export const fastqText: TextMaker = (piece) => {
  const die = dice(piece);
  return times(2000, (i) => {
    const from = die(1 << 19);
    const to = from + 150 - (die(4) === 0 ? die(100) : 0);
    return `@RUN7:41:FC2:1:${piece}:${i} 1:N:0:ATCACG\n${BASES.slice(from, to)}\n+\n${SCORES.slice(from, to)}\n`;
  });
};

export const oneLineFastaText: TextMaker = (piece) => (piece === 0 ? '>chromosome\n' : '') + BASES;

const PLACES = ['Room', 'Printer in room', 'AP, floor', 'Uplink to closet', 'Büro'];

function portText(die: Die, name: string): string {
  const description = ` description ${skewed(die, PLACES)} ${die(900)}, socket ${die(8)}\n`;
  const voice = die(6) === 0 ? ' switchport voice vlan 200\n' : '';
  const access = ` switchport mode access\n switchport access vlan ${10 + die(5)}\n${voice} spanning-tree portfast\n`;
  const trunk = ` switchport mode trunk\n switchport trunk allowed vlan 10-14\n mtu ${skewed(die, [9000, 9216, 1600])}\n no cdp enable\n`;
  const routed = ` no switchport\n ip address 10.${die(250)}.${die(250)}.1 255.255.255.252\n ip mtu 1400\n`;
  const body = die(8) > 0 ? access : die(4) > 0 ? trunk : routed;
  return `interface ${name}\n${die(10) > 0 ? description : ''}${body}${die(20) > 0 ? '' : ' shutdown\n'}!\n`;
}

/** Access ports, trunks and routed ports, with a VLAN and an access list now and then. */
function portsText(piece: number, count: number): string {
  const die = dice(piece);
  return times(count, (i) => {
    const port = portText(die, `GigabitEthernet${piece}/${i >> 6}/${i & 63}`);
    const other = `vlan ${piece}${i}\n name V${i}\n!\nip access-list extended A${piece}-${i}\n permit tcp any any eq 22\n deny ip any any\n!\n`;
    return i % 50 > 0 ? port : port + other;
  });
}

export const configText: TextMaker = (piece) =>
  (piece === 0 ? 'version 17.9\nhostname bench\n!\n' : '') + portsText(piece, 2000);

/** Each piece is the whole config of a switch with 300 ports. */
export const switchText: TextMaker = (piece) =>
  `version 17.9\nhostname switch-${piece}\n!\n${portsText(piece, 300)}end\n`;

export const clusterText: TextMaker = (piece) => {
  const die = dice(piece);
  return times(2000, (i) => {
    const size = 2 + die(12);
    return `@cluster t.${piece}${i} has ${size} elements\n${times(size, () => `${die(99999) / 1000} ${die(99999) / 1000} ${die(99999) / 1000}\n`)}`;
  });
};
