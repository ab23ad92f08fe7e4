import assert from 'node:assert/strict';
import { detected, fields, lines, outline, problemLines, treeOf } from '../support/parse';

const read = (text, ...names) => fields(text, 'message', names);
const levels = (text) => read(text, 'level').flat();

/** For each layout: an ordinary message, an error, and the error's time, logger and text. */
const LAYOUTS = {
  log4j: [
    '2025-03-01 10:00:00,120 INFO  [main] com.example.Pool - no error',
    '2025-03-01 10:00:01,004 ERROR [pool 2] com.example.Pool - full',
    ['2025-03-01 10:00:01,004', 'com.example.Pool', 'full'],
  ],
  logback: [
    '10:00:00.120 [main] INFO  c.e.Pool - no error',
    '10:00:01.004 [main pool 2] ERROR c.e.Pool - full',
    ['10:00:01.004', 'c.e.Pool', 'full'],
  ],
  'Spring Boot': [
    '2025-03-01 10:00:00.120  INFO 12 --- [   main] c.e.App       : no error',
    '2025-03-01 10:00:01.004 ERROR 12 --- [ exec-1] c.e.[.[/].[a] : full',
    ['2025-03-01 10:00:01.004', 'c.e.[.[/].[a]', 'full'],
  ],
  Python: [
    '2025-03-01 10:00:00,120 - app - INFO - no error',
    '2025-03-01 10:00:01,004 - app.pool - ERROR - full',
    ['2025-03-01 10:00:01,004', 'app.pool', 'full'],
  ],
  'unstamped Python': ['INFO:app:no error', 'ERROR:app.pool:full', [undefined, 'app.pool', 'full']],
  glog: [
    'I0301 10:00:00.000120    4312 server.cc:41] no error',
    'E0301 10:00:01.004000    4312 pool.cc:88] full',
    ['0301 10:00:01.004000', 'pool.cc', 'full'],
  ],
  Serilog: [
    '2025-03-01 10:00:00.120 +01:00 [INF] no error',
    '2025-03-01 10:00:01.004 +01:00 [ERR] full',
    ['2025-03-01 10:00:01.004 +01:00', undefined, 'full'],
  ],
  logcat: [
    '03-01 10:00:00.120   380   530 I Zygote: no error',
    '03-01 10:00:01.004   380   531 E Pool: full',
    ['03-01 10:00:01.004', 'Pool', 'full'],
  ],
  nginx: [
    '2025/03/01 10:00:00 [notice] 12#12: no error',
    '2025/03/01 10:00:01 [error] 12#12: *1 full',
    ['2025/03/01 10:00:01', undefined, 'full'],
  ],
  Apache: [
    '[Sat Mar 01 10:00:00.120000 2025] [core:notice] [pid 1] no error',
    '[Sat Mar 01 10:00:01.004000 2025] [core:error] [pid 1] [client 192.0.2.1:5] full',
    ['Sat Mar 01 10:00:01.004000 2025', undefined, 'full'],
  ],
  Cisco: [
    '*Mar  1 10:00:00.120: %SYS-5-CONFIG_I: no error',
    '*Mar  1 10:00:01.004: %POOL-3-FULL: full',
    ['Mar  1 10:00:01.004', undefined, 'full'],
  ],
  'JSON lines': [
    '{"msg":"level error","level":"Information","time":"2025-03-01T10:00:00Z"}',
    '{"level":50,"time":1740823201004,"name":"pool","msg":"full"}',
    ['1740823201004', 'pool', 'full'],
  ],
  logfmt: [
    'time=2025-03-01T10:00:00Z msg="not level=error" level=info',
    'time=2025-03-01T10:00:01Z level=error logger=pool msg=full',
    ['2025-03-01T10:00:01Z', 'pool', 'full'],
  ],
  coded: ['I00020036: no error', 'E03020039: full', [undefined, undefined, 'full']],
};

describe('a log', () => {
  for (const [layout, [first, second, parts]] of Object.entries(LAYOUTS)) {
    it(`is read in the layout of ${layout}`, () => {
      const text = lines(first, second, '    more of it', '');
      assert.deepEqual(read(text, 'level', 'lines'), [
        ['info', 1],
        ['error', 2],
      ]);
      assert.deepEqual(read(text, 'time', 'logger', 'message')[1], parts);
    });
  }

  it('names a message by its first line less the stamp, and leaves a title out', () => {
    const text = lines(
      'Log of web1',
      '',
      '[2025-03-01 10:00:00] INFO up',
      '[2025-03-01 10:00:01] WARN slow',
    );
    assert.deepEqual(outline(text), ['message INFO up 3-3', 'message WARN slow 4-4']);
  });

  it('keeps a stack trace with its message, and names the exception', () => {
    const text = lines(
      '2025-03-01 10:00:00,120 ERROR java',
      'java.lang.IllegalStateException: closed',
      '\tat com.example.Pool.take(Pool.java:41)',
      'Caused by: java.io.IOException: reset',
      '2025-03-01 10:00:01,004 ERROR python',
      'Traceback (most recent call last):',
      "KeyError: 'x'",
      '',
      'Traceback (most recent call last):',
      'ValueError: bad',
    );
    assert.deepEqual(read(text, 'lines', 'exception'), [
      [4, 'java.lang.IllegalStateException'],
      [6, 'ValueError'],
    ]);
  });

  it('takes no level from a word in the text', () => {
    const text = lines(
      'Feb 28 23:59:59 web1 cron[1]: error in job',
      'Mar  1 00:00:00 web1 cron[1]: ERROR was seen',
      'Mar 10 00:00:00 web1 kernel: fine',
    );
    assert.deepEqual(levels(text), [undefined, undefined, undefined]);
  });

  it('finds a level in capitals that only a few messages have', () => {
    const stamped = (text) => `2025-03-01 10:00:00.120 UTC [41] ${text}`;
    const texts = ['ERROR: bad', 'SENT: a', 'KEPT: b', 'DONE: c'];
    assert.deepEqual(levels(lines(...texts.map(stamped))), [
      'error',
      undefined,
      undefined,
      undefined,
    ]);
  });

  it('tells apart words that begin alike where the level stands', () => {
    const words = ['WARNING', 'WARNINGS', 'INFO', 'INFOS', 'WARNING', 'INFO', 'INFO'];
    const text = lines(...words.map((word) => `2025-03-01 10:00:00,120 ${word} and so on`));
    assert.deepEqual(levels(text), ['warn', undefined, 'info', undefined, 'warn', 'info', 'info']);
  });

  it("finds logfmt's short key for the level in syslog's text", () => {
    const start = 'Mar  1 10:00:00 web1 shop[9]: t=2025-03-01T10:00:00Z';
    assert.deepEqual(levels(lines(`${start} lvl=warn msg=slow`, `${start} msg=up`)), [
      'warn',
      undefined,
    ]);
  });

  it('finds a rare level in small letters after a tag, and none in running text', () => {
    const texts = [
      '[db] opened',
      '[db] warning: slow',
      'Connection error: lost',
      'db.c:41: error: full',
      'Error: locked',
      '[db] closed',
    ];
    const text = lines(...texts.map((it) => `[2025-03-01 10:00:00] ${it}`));
    assert.deepEqual(levels(text), [undefined, 'warn', undefined, 'error', 'error', undefined]);
  });

  it("takes dnf's finer levels for debug", () => {
    const text = lines(
      ...['INFO', 'DDEBUG', 'SUBDEBUG'].map((it) => `2025-03-01T10:00:00Z ${it} up`),
    );
    assert.deepEqual(levels(text), ['info', 'debug', 'debug']);
  });

  it('reads a date with no space after its comma', () => {
    const text = lines('Mar 17,2025 10:00:00 INFO up', 'Mar 17,2025 10:00:01 WARN slow');
    assert.deepEqual(read(text, 'isotime', 'level')[1], ['2025-03-17T10:00:01', 'warn']);
  });

  it('reads a stamp and a level among no-break spaces', () => {
    const line = '2025-03-01 10:00:00,120 WARN slow start';
    assert.deepEqual(levels(lines(line, line.replaceAll(' ', '\xa0'), line)), [
      'warn',
      'warn',
      'warn',
    ]);
  });

  it("keeps PostgreSQL's statement in its error among no-break spaces", () => {
    const text = lines(
      '2025-03-01 10:00:01.120 [88] ERROR:\xa0 duplicate key',
      '2025-03-01 10:00:01.120 [88] STATEMENT:\xa0\xa0INSERT INTO shelf',
    );
    assert.deepEqual(read(text, 'level', 'lines'), [['error', 2]]);
  });

  it('finds the level on the second line of a message that was pasted with a margin', () => {
    const text = lines('    Mar 01, 2025 1:00:01 PM com.example.Pool take', '    SEVERE: full');
    assert.deepEqual(read(text.repeat(2), 'level', 'message')[1], ['error', 'full']);
  });

  it('reads the two lines of java.util.logging, with a narrow space before PM', () => {
    const text = lines(
      'Mar 01, 2025 1:00:00\u202fPM com.example.Pool open',
      'INFO: ready',
      'Mar 01, 2025 1:00:01\u202fPM com.example.Pool take',
      'SEVERE: full',
    );
    assert.deepEqual(read(text, 'time', 'level', 'logger', 'message')[1], [
      'Mar 01, 2025 1:00:01\u202fPM',
      'error',
      'com.example.Pool',
      'full',
    ]);
  });

  it('gives the status of a request as its code', () => {
    const text = lines('192.0.2.4 - - [01/Mar/2025:10:00:00 +0000] "GET /error HTTP/1.1" 404 5');
    assert.deepEqual(read(text, 'code', 'level', 'message'), [
      ['404', undefined, 'GET /error HTTP/1.1'],
    ]);
  });

  it('leaves the directives of IIS outside its messages', () => {
    const directives = [
      '#Software: IIS',
      '#Date: 2025-03-01 10:00:00',
      '#Fields: date time cs-method',
    ];
    const text = lines(
      ...directives,
      '2025-03-01 10:00:00 GET',
      ...directives,
      '2025-03-01 10:00:09 PUT',
    );
    assert.deepEqual(outline(text), ['message GET 4-4', 'message PUT 8-8']);
  });

  it('opens a slow query at its user, or at the time just above', () => {
    const entry = ['# User@Host: app[app] @ localhost []', '# Query_time: 2.5  Lock_time: 0.1'];
    const text = lines(
      '# Time: 2025-03-01T10:00:00Z',
      ...entry,
      'SELECT 1;',
      ...entry,
      'SELECT 2;',
    );
    assert.deepEqual(outline(text), ['message SELECT 1; 1-4', 'message SELECT 2; 5-7']);
    assert.deepEqual(read(text, 'user', 'query_time')[0], ['app', 2.5]);
  });

  it('reports a JSON line that is cut short, and keeps its first keys', () => {
    const text = lines(
      '{"level":"info","msg":"up"}',
      '{"level":"error","msg":"down","tr',
      '{"level":"info","msg":"up"}',
    );
    assert.deepEqual(problemLines(text), [2]);
    assert.deepEqual(read(text, 'level', 'message')[1], ['error', 'down']);
  });

  it('keeps the inner keys of a JSON line that holds NaN', () => {
    const text = lines('{"level":"info","msg":"a NaN","run":{"loss":NaN}}');
    assert.deepEqual(read(text, 'message', 'run.loss'), [['a NaN', 'NaN']]);
  });

  it('groups the steps of a CI run, also after columns that hold spaces', () => {
    const stamp = '2025-03-01T10:00:00.0000000Z';
    const text = lines(
      `build\tSet up job\t${stamp} ##[group]Run make`,
      `build\tSet up job\t${stamp} make all`,
      `build\tSet up job\t${stamp} ##[endgroup]`,
      `build\tTest\t${stamp} ##[error]Exit code 1.`,
    );
    assert.equal(outline(text)[0], 'group Run make 1-3');
    assert.deepEqual(levels(text), [undefined, 'error']);
  });

  it('reports a group that is not closed, and an end that closes none', () => {
    const text = lines(
      '----- Begin <Load> -----',
      'I00020036: a',
      'E03020039: b',
      '----- End <Save> -----',
    );
    assert.deepEqual(problemLines(text), [1, 4]);
  });

  it('finds a level behind a label, or touching its logger', () => {
    const stamped = (...texts) =>
      levels(lines(...texts.map((text) => `2025-03-01 10:00:00 ${text}`)));
    assert.deepEqual(stamped('Level: Error, Text: full', 'Level: Info, Text: no error'), [
      'error',
      'info',
    ]);
    assert.deepEqual(stamped('net.py[WARNING] slow', 'Shop\\Pool.ERROR: full'), ['warn', 'error']);
  });

  it('infers the columns before a level, also where they are many or the level is padded', () => {
    const columns = lines(
      'Feb 04 09:57:32 db1 pool    [12] (take) \tinfo: lent',
      'Feb 04 09:57:33 db1 pool-keeper[13] (give) \terror: full',
      'Feb 04 09:57:34 db1 pool    [12] (take) \tinfo: lent',
      'Feb 04 09:57:35 db1 pool    [12] (take) \tinfo: lent',
      'Feb 04 09:57:36 db1 pool    [12] (take) \tinfo: lent',
    );
    assert.deepEqual(levels(columns), ['info', 'error', 'info', 'info', 'info']);
    const padded = lines(
      'ERROR [main] 2025-03-01 10:00:00,120 (a.B) full',
      ' INFO [main] 2025-03-01 10:00:01,120 (a.B) fine',
    );
    assert.deepEqual(read(padded, 'level', 'thread'), [
      ['error', 'main'],
      ['info', 'main'],
    ]);
  });

  it('keeps its own time and level where a message quotes a request', () => {
    const request = '192.0.2.4 - - [01/Mar/2025 10:00:01] "GET / HTTP/1.1" 404 -';
    const text = lines(
      `INFO: 2025-03-01 10:00:00 ${request}`,
      `WARNING: 2025-03-01 10:00:02 ${request}`,
    );
    assert.deepEqual(read(text, 'time', 'level')[1], ['2025-03-01 10:00:02', 'warn']);
  });

  it('keeps its own level where a message with no time quotes a request', () => {
    const request = '192.0.2.4 - - [01/Mar/2025 10:00:01] "GET / HTTP/1.1" 404 -';
    const served = (...heads) => levels(lines(...heads.map((head) => head + request)));
    assert.deepEqual(served('INFO:server:', 'ERROR:server:'), ['info', 'error']);
    assert.deepEqual(served('app.py[line:8] INFO ', 'app.py[line:9] ERROR '), ['info', 'error']);
  });

  it('finds a level in parentheses that touch its logger', () => {
    const text = lines(
      '2025-03-01 10:00:00 - shop(INFO): ready',
      '2025-03-01 10:00:01 - shop::pool(WARN): nearly full',
      '2025-03-01 10:00:02 - shop::pool(ERROR): full',
    );
    assert.deepEqual(levels(text), ['info', 'warn', 'error']);
  });

  it('reads a clock with dashes and no leading zeros', () => {
    const text = lines('[14-3-2025 9-5-2] gate opened', '[14-3-2025 10-15-20] gate closed');
    assert.deepEqual(read(text, 'isotime').flat(), ['2025-03-14T09:05:02', '2025-03-14T10:15:20']);
  });

  it("takes no level for a word of syslog's tag", () => {
    const text = lines(
      '1740823200120\tshop.pool\tWARN\tNot found: a.txt',
      '1740823201004\tshop.pool\tERROR\tGave up: a.txt',
    );
    assert.deepEqual(levels(text), ['warn', 'error']);
    assert.deepEqual(levels(lines('2025-03-01 10:00:01,004 shop.Pool take SEVERE: full')), [
      'error',
    ]);
  });

  it('starts a message at a level with no stamp, where all messages start with their level', () => {
    const stamped = Array(9).fill('INFO - 2025-03-01 10:00:01 ping');
    const text = lines('WARN - no settings', 'INFO - connected', ...stamped);
    assert.deepEqual(levels(text), ['warn', ...Array(10).fill('info')]);
  });

  it('takes no long number after a comma for a fraction of a second', () => {
    const text = lines('2025-03-01 10:00:01,001010000000002,joined');
    assert.deepEqual(fields(text, 'message', ['time'], 'log'), [['2025-03-01 10:00:01']]);
  });

  it('finds a level that a dash touches, and none in a word with a dash', () => {
    const texts = ['DEBUG- asked', 'INFO - sold', 'ERROR- refused', 'ERROR-PAGE shown'];
    const text = lines(...texts.map((it) => `2025-03-01 10:00:01,004 ${it}`));
    assert.deepEqual(read(text, 'level', 'message'), [
      ['debug', 'asked'],
      ['info', 'sold'],
      ['error', 'refused'],
      [undefined, 'ERROR-PAGE shown'],
    ]);
  });

  it('reads a level with colour codes in JSON', () => {
    const text = lines(String.raw`{"level":"\u001b[31merror\u001b[39m","message":"full"}`);
    assert.deepEqual(levels(text), ['error']);
  });

  it('reads a stamp with a slash between its date and its clock', () => {
    const text = lines('2025-03-01/10:00:01.004 WARN nearly full');
    assert.deepEqual(read(text, 'isotime', 'level'), [['2025-03-01T10:00:01.004', 'warn']]);
  });

  it("takes no drive's letter, and no name of a bus, for a level", () => {
    const failed = String.raw`2025/03/01 10:00:01 D:\shop\pool.go:41 no rows`;
    assert.deepEqual(levels(lines(failed, failed, failed)), Array(3).fill(undefined));
    const started = 'Mar  1 10:00:01 web1 dbus[412]: [system] Starting a service';
    assert.deepEqual(levels(lines(started)), [undefined]);
  });

  it('reads hundredths of a second after a colon', () => {
    const text = lines('2025-03-01 10:00:01:250 info: ready', '2025-03-01 10:00:02:25 error: full');
    assert.deepEqual(read(text, 'isotime', 'level')[1], ['2025-03-01T10:00:02.25', 'error']);
  });

  it('goes on where stamps with no level gain a date', () => {
    const dated = '[Sat Mar  1 10:00:02 2025] gate closed';
    const text = lines(...Array(9).fill('[10:00:01] gate opened'), dated, dated);
    assert.equal(levels(text).length, 11);
  });

  it('starts a message at one bare level among many in brackets', () => {
    const text = lines(...Array(300).fill('[INFO] loading'), 'ERROR: no table', '[INFO] done');
    assert.deepEqual(levels(text).slice(299), ['info', 'error', 'info']);
  });

  it('takes no id in angle brackets for a priority', () => {
    const joined = (id) => `L 03/01/2025 - 10:00:00: "guest [red]<${id}>" entered the game`;
    const text = lines(...[24, 20, 3, 11, 14].map(joined));
    assert.deepEqual(levels(text), Array(5).fill(undefined));
  });

  it('is found below a line of PHP that guards it, and not in a script', () => {
    const messages = ['ERROR - 2025-03-01 10:00:00 --> full', 'INFO - 2025-03-01 10:00:01 --> up'];
    assert.deepEqual(levels(lines('<?php exit; ?>', '', ...messages)), ['error', 'info']);
    assert.equal(detected(lines('<?php /*', ...messages, '*/')), 'none');
  });

  it('takes no level for a host, and any fraction for part of the stamp', () => {
    assert.deepEqual(
      levels(
        lines('2025-03-01T10:00:00Z error: pool: full', '2025-03-01T10:00:01Z info: pool: fine'),
      ),
      ['error', 'info'],
    );
    const text = lines('[2025-03-01 10:00:00:806] INFO up', '[2025-03-01 10:00:01:4111] WARN slow');
    assert.deepEqual(levels(text), ['info', 'warn']);
  });

  it('counts the words before a stamp that ends its line', () => {
    const paths = ['/', '/a', '/a/b', '/a/b/c?d=(e)', '/a'];
    assert.equal(
      levels(lines(...paths.map((path) => `GET ${path} 16-07-2022_12:15:43`))).length,
      5,
    );
  });

  it('reads messages that its pattern indents, all but the first', () => {
    const text = ['INFO up', 'WARN slow', 'ERROR full'].map(
      (it) => `2025-03-01 10:00:00,120 ${it}\n  `,
    );
    assert.deepEqual(levels(text.join('')), ['info', 'warn', 'error']);
  });

  it('starts messages at lines with only a level, where those are many', () => {
    const text = lines(
      '[2025-03-01 10:00:00 INFO] up',
      '[2025-03-01 10:00:01 INFO] open',
      '[INFO] loading',
      '[ERROR] no disk',
    );
    assert.deepEqual(levels(text), ['info', 'info', 'info', 'error']);
  });

  it('starts a message at JSON that is one, and not at JSON that is data', () => {
    const text = lines(
      ...Array(3).fill('2025-03-01 10:00:00 INFO got'),
      '{"id":4,"state":"error"}',
      '{"ts":1740823200,"severity":"ERROR","msg":"full"}',
    );
    assert.deepEqual(read(text, 'level', 'lines').slice(2), [
      ['info', 2],
      ['error', 1],
    ]);
  });

  it('finds the levels of a layout that follows one with none', () => {
    const text =
      '2025-03-01 10:00:00 gate opened\n'.repeat(2100) +
      lines('2025-03-01 11:00:00 - gate - ERROR - stuck');
    assert.deepEqual(read(text, 'level', 'logger').at(-1), ['error', 'gate']);
  });

  it("keeps each service's lines apart", () => {
    const text = lines(
      'shop-1  | 2025-03-01 10:00:00,120 ERROR [main] a.Pool - full',
      'shop-1  | while lending',
      'db-1    | ready',
      'db-1    | idle',
    );
    assert.deepEqual(read(text, 'service', 'lines'), [
      ['shop-1', 2],
      ['db-1', 1],
      ['db-1', 1],
    ]);
  });

  it('follows the columns of a W3C log when they change', () => {
    const text = lines(
      '#Fields: date time cs-uri-stem cs-uri-query sc-status',
      '2025-03-01 10:00:00 /a x=1 404',
      '#Fields: date time sc-status cs-uri-stem cs-uri-query',
      '2025-03-01 10:00:09 200 /b -',
    );
    assert.deepEqual(read(text, 'path', 'code'), [
      ['/a?x=1', '404'],
      ['/b', '200'],
    ]);
  });

  it('gives the pairs in its text only when they are named, and in the place of no other field', () => {
    const text = lines(
      '2025-03-01 10:00:00 INFO sent (user=ann, to="bo park") code=7 line=9 url=/a?level=error',
    );
    assert.deepEqual(read(text, 'user', 'to', 'code', 'line', 'level'), [
      ['ann', 'bo park', undefined, 1, 'info'],
    ]);
    assert.ok(!treeOf(text).block(0).fields().has('user'));
  });

  it("folds a build's stages", () => {
    const groups = (...text) => outline(lines(...text)).filter((line) => /^ *group/.test(line));
    const pipeline = ['{', '{ (Build)', '{', '}', '{ (Unit)', '}', '}', '}'].map(
      (it) => `[Pipeline] ${it}`,
    );
    assert.deepEqual(groups('Started by user ops', ...pipeline), [
      'group Build 3-8',
      '  group Unit 6-7',
    ]);
    const goal = (name) => `[INFO] --- ${name} @ shop ---`;
    assert.deepEqual(
      groups(goal('jar:3:jar'), '[ERROR] no', goal('site:3:site'), `[INFO] ${'-'.repeat(72)}`),
      ['group jar:3:jar @ shop 1-2', 'group site:3:site @ shop 3-3'],
    );
  });

  it('is not found in a table of times or in a change log', () => {
    const table = lines('time,state', '2025-03-01 10:00:00,open', '2025-03-01 10:00:01,shut');
    const changes = lines(
      'pool (0.1) unstable; urgency=low',
      '',
      '  * First release.',
      '',
      ' -- System Team <team@example.com>  Sat, 01 Mar 2025 10:00:00 +0000',
    );
    assert.deepEqual([detected(table), detected(changes)], ['none', 'none']);
  });

  it('is not found in release notes with dated headings, or in rows that end in a letter', () => {
    const five = (make) => [1, 2, 3, 4, 5].map(make).join('');
    const notes = five(
      (n) =>
        `Release 1.${n} - 2025-03-0${n} 10:00:00 +0000\n${'  The pool is quicker.\n'.repeat(12)}`,
    );
    const rows =
      '# When each line was switched, and to which side\n'.repeat(6) +
      five((n) => `Switch\t2025-03-0${n} 23:59:00\t+\tW\n`);
    assert.deepEqual([detected(notes), detected(rows)], ['none', 'none']);
  });
});
