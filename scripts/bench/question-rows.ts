import { duckdb, jsonTable } from './duckdb';
import { folderAndFile, input, SCALE } from './inputs';
import { accessText, jsonText, logbackStamp, logText, timeOf } from './log-texts';
import { digest, ours, peer, type Reader, trimmed } from './measure';
import { type Race, race, type Row } from './row';
import { configText, fastqText, switchText } from './texts';

// Everyday questions, each against the quickest command that gives the same answer.

const log = (): string => input('app.log', logText, 1000);
const json = (): string => input('app.jsonl', jsonText, 1000);

/** For tallies, which awk and DuckDB print in no order. */
const inAnyOrder: Reader = (output) => digest(output.trim().split('\n').sort().join('\n'));

const PRINT_TALLY = String.raw`END { for (value in n) print n[value] "\t" value }`;
const NAME_AND_MTU = `BEGIN { print "name,mtu" }
  /^interface / { name = $2; mtu = ""; next }
  /^ mtu / { mtu = $2; next }
  /^!/ && name { print name "," mtu; name = "" }`;
const TIME_AND_LOGGER = String.raw`BEGIN { print "time,logger" } /^[0-9]/ { print "\"" $1 " " $2 "\"," $5 }`;

function againstRipgrep(filter: string, flags: string, pattern: string, ratio: number): Race {
  const file = log();
  return {
    ours: ours(['count', '--where', filter, file]),
    peer: peer('rg', [flags, pattern, file]),
    peerName: `\`rg ${flags}\``,
    ratio,
    file,
  };
}

function againstMawk(
  args: string[],
  script: string,
  file: string,
  ratio: number,
  read = trimmed,
): Race {
  return {
    ours: ours([...args, file], read),
    peer: peer('mawk', [script, file], read),
    peerName: '`mawk`',
    ratio,
    file,
  };
}

function againstDuckdb(
  args: string[],
  query: (file: string) => string,
  options: string,
  ratio: number,
  read = trimmed,
): Race {
  const file = json();
  return {
    ours: ours([...args, file], read),
    peer: duckdb(query(file), options, read),
    peerName: 'DuckDB',
    ratio,
    file,
  };
}

export const QUESTION_ROWS: readonly Row[] = [
  race('`count --where SocketTimeout`, 1 GB of log', () =>
    againstRipgrep('SocketTimeout', '-ic', 'SocketTimeout', 1),
  ),
  race("`count --where '/took \\d{4,} ms/'`, 1 GB of log", () =>
    againstRipgrep(String.raw`/took \d{4,} ms/`, '-c', 'took [0-9]{4,} ms', 1.3),
  ),
  race("`count --where 'time>=…'`, 1 GB of log", () => {
    // About half way through.
    const time = logbackStamp(timeOf(Math.round(700 * SCALE))).slice(0, 19);
    const script = `$0 >= "${time}" && /^[0-9]/ { n++ } END { print n }`;
    return againstMawk(['count', '--where', `time>="${time}"`], script, log(), 0.5);
  }),
  race('`count --by logger`, 1 GB of log', () =>
    againstMawk(
      ['count', '--by', 'logger'],
      `/^[0-9]/ { n[$5]++ } ${PRINT_TALLY}`,
      log(),
      0.5,
      inAnyOrder,
    ),
  ),
  race('`table --fields time,logger`, 1 GB of log', () =>
    againstMawk(['table', '--fields', 'time,logger'], TIME_AND_LOGGER, log(), 0.7, digest),
  ),
  race('`count --by code`, 1 GB of access log', () => {
    const file = input('access.log', accessText, 1000);
    return againstMawk(
      ['count', '--by', 'code'],
      `{ n[$9]++ } ${PRINT_TALLY}`,
      file,
      0.5,
      inAnyOrder,
    );
  }),
  race('`count --where status=503`, 1 GB of JSON lines', () =>
    againstDuckdb(
      ['count', '--where', 'status=503'],
      (file) => `SELECT count(*) FROM ${jsonTable(file, { status: 'INTEGER' })} WHERE status = 503`,
      'HEADER false',
      0.8,
    ),
  ),
  race('`count --by logger`, 1 GB of JSON lines', () =>
    againstDuckdb(
      ['count', '--by', 'logger'],
      (file) =>
        `SELECT count(*), logger FROM ${jsonTable(file, { logger: 'VARCHAR' })} GROUP BY logger`,
      "HEADER false, DELIMITER '\t'",
      0.8,
      inAnyOrder,
    ),
  ),
  race('`table --fields time,level,logger`, 1 GB of JSON lines', () =>
    againstDuckdb(
      ['table', '--fields', 'time,level,logger'],
      (file) => `FROM ${jsonTable(file, { time: 'VARCHAR', level: 'VARCHAR', logger: 'VARCHAR' })}`,
      'HEADER true',
      1,
      digest,
    ),
  ),
  race('`table --kind interface --fields name,mtu`, 1 GB of config', () => {
    const args = ['table', '--kind', 'interface', '--fields', 'name,mtu'];
    return againstMawk(args, NAME_AND_MTU, input('switch.cfg', configText, 1000), 0.8, digest);
  }),
  race('`table --template` of name and length, 1 GB of FASTQ', () => {
    const file = input('reads.fastq', fastqText, 1000);
    return {
      ours: ours(['table', '--template', '{name}\t{length}', file], digest),
      peer: peer('seqkit', ['fx2tab', '--name', '--only-id', '--length', file], digest),
      peerName: '`seqkit fx2tab`',
      ratio: 1,
      file,
    };
  }),
  race('`count --where shutdown=true`, 3,000 configs', () => {
    const [folder, joined] = folderAndFile('switch.cfg', switchText, 3000);
    const args = ['count', '--kind', 'interface', '--where', 'shutdown=true'];
    return {
      ours: ours([...args, folder]),
      peer: ours([...args, joined]),
      peerName: 'as one file',
      ratio: 2,
      file: folder,
    };
  }),
];
