import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { FORMATS } from '../../src/formats';
import { EXAMPLES } from '../paths';
import { input } from './inputs';
import { digest, ours, peer } from './measure';
import { MEMORY_LIMIT, type Race, race, type Row, timeText } from './row';
import { logText } from './log-texts';
import { clusterText, configText, fastaText, fastqText, oneLineFastaText } from './texts';

// The command line against the tools that people use in its place.

const log = (megabytes: number): string => input('app.log', logText, megabytes);
const config = (megabytes: number): string => input('switch.cfg', configText, megabytes);

const STAMP = '^[0-9]{4}-[0-9]{2}-[0-9]{2} [0-9]{2}:[0-9]{2}:[0-9]{2}';
const KMERS = String.raw`
  sub tally { $n{substr($s, $_, 5)}++ for 0 .. length($s) - 5; $s = '' }
  while (<>) { chomp; if (/^>/) { tally() } else { $s .= $_ } }
  tally();
  print "$n{$_}\t$_\n" for sort { $n{$b} <=> $n{$a} or $a cmp $b } keys %n`;
/** lnav knows no logback layout of its own accord, but finds a time and a level on any line. */
const LEVELS_SQL = ';SELECT count(*) AS n FROM all_logs GROUP BY log_level ORDER BY n DESC';
const READLINE = `let n = 0; const header = new RegExp(process.argv[1]);
  require('readline').createInterface({ input: require('fs').createReadStream(process.argv[2]), crlfDelay: Infinity })
    .on('line', (line) => { if (header.test(line)) n++; }).on('close', () => console.log(n));`;

const leadingNumbers = (output: string): string => output.match(/^\d+/gm)?.join() ?? '';

function againstSeqkit(file: string): Race {
  const count = (output: string): string => output.split('\n')[1]?.split('\t')[3] ?? '';
  return {
    ours: ours(['count', file]),
    peer: peer('seqkit', ['stats', '-T', file], count),
    peerName: '`seqkit stats`',
    ratio: 0.8,
    file,
  };
}

function againstRipgrep(args: string[], pattern: string, file: string): Race {
  return {
    ours: ours([...args, file]),
    peer: peer('rg', ['-c', pattern, file]),
    peerName: '`rg -c`',
    ratio: 0.6,
    file,
  };
}

function tenfold(args: (megabytes: number) => string[], megabytes: number, holdsAll = false): Race {
  const [large, small] = [megabytes, megabytes / 10].map((size) => ours(args(size), digest));
  return {
    ours: large as Race['ours'],
    peer: small as Race['peer'],
    peerName: 'a tenth',
    ratio: 12,
    rounds: 2,
    unlike: true,
    holdsAll,
  };
}

export const SHELL_ROWS: readonly Row[] = [
  race('`count`, 1 GB of FASTA', () => againstSeqkit(input('genes.fasta', fastaText, 1000))),
  race('`count`, 1 GB of FASTQ', () => againstSeqkit(input('reads.fastq', fastqText, 1000))),
  race('`count --kind interface`, 1 GB', () =>
    againstRipgrep(['count', '--kind', 'interface'], '^interface ', config(1000)),
  ),
  race('`count`, 1 GB of log', () => againstRipgrep(['count'], STAMP, log(1000))),
  race('`export --where level=error`, 1 GB', () => ({
    ours: ours(['export', '--where', 'level=error', log(1000)], digest),
    peer: peer('gawk', [`/${STAMP}/ { keep = $3 == "ERROR" } keep`, log(1000)], digest),
    peerName: '`gawk`',
    ratio: 0.5,
    file: log(1000),
  })),
  race('`count --by level`, 100 MB', () => ({
    ours: ours(['count', '--by', 'level', log(100)], leadingNumbers),
    peer: peer('lnav', ['-n', '-c', LEVELS_SQL, '-c', ':write-csv-to -', log(100)], leadingNumbers),
    peerName: '`lnav`',
    ratio: 0.25,
    file: log(100),
    // So short a run is easily disturbed.
    rounds: 15,
  })),
  race("`count --start '^@cluster'`, 1 GB", () => {
    const file = input('clusters.out', clusterText, 1000);
    const counter = peer('gawk', ['/^@cluster/ { n++ } END { print n }', file]);
    return {
      ours: ours(['count', '--start', '^@cluster', file]),
      peer: counter,
      peerName: '`gawk`',
      ratio: 1,
      file,
    };
  }),
  race('`seq kmers -k 5`, 300 MB', () => {
    const file = input('genes.fasta', fastaText, 300);
    return {
      ours: ours(['seq', 'kmers', '-k', '5', file], digest),
      peer: peer('perl', ['-e', KMERS, file], digest),
      peerName: 'Perl',
      ratio: 1 / 15,
      file,
    };
  }),
  race('`group`, 100 MB of log', () => {
    const total = (output: string): string =>
      String(output.match(/^\d+/gm)?.reduce((sum, n) => sum + Number(n), 0));
    return {
      ours: ours(['group', log(100)], total),
      peer: ours(['count', '--by', 'level', log(100)], total),
      peerName: '`count --by level`',
      ratio: 10,
    };
  }),
  race('`export --merge`, three logs of 100 MB', () => {
    // Each takes every third message, so the merge changes files after each.
    const files = [0, 1, 2].map((part) =>
      input(
        `part${part}.log`,
        (piece) =>
          logText(piece)
            .split(/^(?=\d{4}-)/m)
            .filter((_, i) => i % 3 === part)
            .join(''),
        100,
      ),
    );
    return {
      ours: ours(['export', '--merge', ...files], digest),
      peer: ours(['export', ...files], digest),
      peerName: '`export`',
      ratio: 3,
      unlike: true,
    };
  }),
  race('`count`, 1 GB of log, for scale', () => tenfold((size) => ['count', log(size)], 1000)),
  race('`group`, 50 MB of config, for scale', () => tenfold((size) => ['group', config(size)], 50)),
  race('`diff`, 50 MB of config, for scale', () =>
    tenfold(
      (size) => [
        'diff',
        config(size),
        input('changed.cfg', (piece) => configText(piece).replace('mtu 9000', 'mtu 1500'), size),
      ],
      50,
      true,
    ),
  ),
  {
    title: '`table`, a FASTA file that is one 1 GB line',
    async run() {
      const file = input('line.fasta', oneLineFastaText, 1000);
      const found = await ours(['table', '--fields', 'length', file])();
      const letters = statSync(file).size - '>chromosome\n'.length;
      const { megabytes = Infinity } = found;
      return {
        ours: timeText(found),
        result: `${megabytes.toFixed(0)} MB`,
        target: `${MEMORY_LIMIT} MB`,
        isMet: megabytes <= MEMORY_LIMIT && found.answer === `length\n${letters}`,
      };
    },
  },
];

/** The text of each format's example. */
function exampleOf(id: string): string {
  const elsewhere: Record<string, string> = {
    ios: 'switch.cfg',
    capture: 'capture.txt',
    tagged: 'tester.txt',
    log: 'app.log',
    fasta: 'genes.fasta',
    boxtable: 'reports/monday.txt',
  };
  const own = readdirSync(join(EXAMPLES, 'formats')).find((name) => name.startsWith(`${id}.`));
  return readFileSync(join(EXAMPLES, elsewhere[id] ?? `formats/${own ?? id}`), 'utf8');
}

/** The peer tests each line with one simple pattern. It finds no blocks, so the answers differ. */
export const FORMAT_ROWS: readonly Row[] = FORMATS.map(({ id, signs }) =>
  race(`\`${id}\``, () => {
    const piece = exampleOf(id).repeat(100);
    const file = input(`${id}.txt`, () => piece, 100);
    const counter = peer(process.execPath, ['-e', READLINE, String.raw`^\S+ (\S+)`, file]);
    return {
      ours: ours(['count', ...(signs ? [] : ['--format', id]), file]),
      peer: counter,
      peerName: '`readline`',
      file,
      ratio: 1,
      unlike: true,
    };
  }),
);
