import { dice, type Die, skewed, type TextMaker, times } from './dice';

const words = (list: string): string[] => list.split(' ');

const MESSAGES_IN_PIECE = 5000;
const LOGGERS = words('shop db auth billing search.index mail http.client cache').flatMap((area) =>
  words('Gateway Pool OrderService Scheduler Repository RetryPolicy Api SessionManager').map(
    (name) => `com.example.${area}.${name}`,
  ),
);
const THREADS = words('worker http-nio-8080-exec pool-2-thread kafka-consumer scheduler');
const USERS = words('amara li.wei jsmith svc-backup olu priya tomasz noor jürgen zoë Дарья 美咲');
const THINGS = words('orders users cart items invoices sessions prices reports');
const EXCEPTIONS = [
  'java.lang.IllegalStateException: the pool is closed',
  'java.lang.NullPointerException: Cannot invoke "Cart.total()" because "cart" is null',
  'java.net.SocketTimeoutException: Read timed out',
  'java.sql.SQLTransientConnectionException: no connection is available',
  'java.io.IOException: Broken pipe',
];
const STATUSES = [200, 200, 200, 200, 304, 201, 302, 404, 204, 401, 500, 403, 503];

const hex = (die: Die): string => (0x10000000 + die(0xefffffff)).toString(16);
const address = (die: Die): string =>
  `${skewed(die, ['192.0.2', '198.51.100', '203.0.113'])}.${die(250)}`;
/** Mostly short, and now and then of four or five digits. */
const milliseconds = (die: Die): number => 1 + die(die(12) === 0 ? 30_000 : 400);
const path = (die: Die): string => `/api/v${1 + die(2)}/${skewed(die, THINGS)}/${die(90_000)}`;

const MESSAGES: readonly ((die: Die) => string)[] = [
  (die) => `accepted order ${die(9e6)} from ${address(die)}`,
  (die) => `GET ${path(die)} took ${milliseconds(die)} ms`,
  (die) => `refreshed ${die(90)} ${skewed(die, THINGS)}, with no error`,
  (die) => `user=${skewed(die, USERS)} session=${hex(die)} signed in`,
  (die) => `${die(20)} of 20 connections are in use`,
  (die) =>
    `query on "${skewed(die, THINGS)}" took ${milliseconds(die)} ms and read ${die(900)} rows`,
  () => 'heartbeat',
  (die) => `socket to ${address(die)}:5432 was idle, timeout in ${die(60)} s`,
  (die) => `published {"id":"${hex(die)}","topic":"${skewed(die, THINGS)}","retries":${die(3)}}`,
  (die) => `wrote C:\\data\\export\\${hex(die)}.csv (${die(9000)} kB)`,
  (die) => `charged ${die(500)}.${10 + die(90)} € to the card of ${skewed(die, USERS)}`,
  (die) => `cache keys evicted: ${times(2 + die(14), () => `${hex(die)} `)}and no more`,
];

function levelOf(die: Die): string {
  const chance = die(30);
  return chance === 0 ? 'ERROR' : chance < 3 ? 'WARN' : chance < 10 ? 'DEBUG' : 'INFO';
}

/** The time of a piece's message. Busy and quiet hours alternate. */
export function timeOf(piece: number, message = 0): Date {
  const start = Date.UTC(2025, 2, 1) + piece * 70_000 + 6e6 * Math.sin(piece / 200);
  return new Date(start + message * 7);
}

export function logbackStamp(time: Date): string {
  return time.toISOString().replace('T', ' ').replace('.', ',').slice(0, -1);
}

/** No exception is named twice, so a tool that counts lines and one that counts messages agree. */
function stackTrace(die: Die): string {
  const frames = (): string =>
    times(2 + die(8), () => `\tat ${skewed(die, LOGGERS)}.step${die(9)}(Step.java:${die(900)})\n`);
  const cause = `Caused by: java.io.EOFException: the stream ended\n${frames()}\t... ${die(40)} more\n`;
  return `${skewed(die, EXCEPTIONS)}\n${frames()}${die(4) === 0 ? cause : ''}`;
}

/** A Logback log, in which one message in thirty is an error with a stack trace. */
export const logText: TextMaker = (piece) => {
  const die = dice(piece);
  return times(MESSAGES_IN_PIECE, (i) => {
    const level = levelOf(die);
    const thread = `${skewed(die, THREADS)}-${1 + die(16)}`;
    const header = `${logbackStamp(timeOf(piece, i))} ${level.padEnd(5)} [${thread}] ${skewed(die, LOGGERS)}`;
    return `${header} - ${skewed(die, MESSAGES)(die)}\n${level === 'ERROR' ? stackTrace(die) : ''}`;
  });
};

const AGENTS = [
  'Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/122.0 Safari/537.36',
  'Mozilla/5.0 (iPhone; CPU iPhone OS 17_3 like Mac OS X) AppleWebKit/605.1.15 Mobile/15E148',
  'Mozilla/5.0 (X11; Linux x86_64; rv:123.0) Gecko/20100101 Firefox/123.0',
  'curl/8.5.0',
  'kube-probe/1.29',
  'Prüfer/2.1 (\\"uptime\\" check)',
];

/** In the combined format of Apache and nginx. */
export const accessText: TextMaker = (piece) => {
  const die = dice(piece);
  return times(MESSAGES_IN_PIECE, (i) => {
    const [, day, month, year, clock] = words(timeOf(piece, i).toUTCString());
    const client = `${address(die)} - ${die(8) === 0 ? skewed(die, USERS) : '-'}`;
    const query = die(4) === 0 ? `?page=${die(40)}&q=caf%C3%A9` : '';
    const request = `${skewed(die, ['GET', 'GET', 'POST', 'PUT', 'DELETE'])} ${path(die)}${query} HTTP/1.1`;
    const status = skewed(die, STATUSES);
    const referer = die(2) === 0 ? '-' : `https://shop.example.com/${skewed(die, THINGS)}`;
    return `${client} [${day}/${month}/${year}:${clock} +0000] "${request}" ${status} ${status === 304 ? '-' : die(60_000)} "${referer}" "${skewed(die, AGENTS)}"\n`;
  });
};

/** Its keys change their order, some are optional, and an inner object repeats one. */
export const jsonText: TextMaker = (piece) => {
  const die = dice(piece);
  return times(MESSAGES_IN_PIECE, (i) => {
    const level = levelOf(die).toLowerCase();
    const members = [
      `"time":"${timeOf(piece, i).toISOString()}"`,
      `"level":"${level}"`,
      `"logger":"${skewed(die, LOGGERS)}"`,
      `"msg":${JSON.stringify(skewed(die, MESSAGES)(die))}`,
      `"trace_id":"${hex(die)}${hex(die)}"`,
    ];
    if (die(3) > 0) members.push(`"status":${skewed(die, STATUSES)}`, `"ms":${milliseconds(die)}`);
    if (die(5) === 0) {
      members.push(`"upstream":{"host":"${address(die)}","status":${skewed(die, STATUSES)}}`);
    }
    if (die(9) === 0) members.push(`"tags":["${skewed(die, THINGS)}","caf\\u00e9"]`);
    if (level === 'error') members.push(`"stack":${JSON.stringify(stackTrace(die))}`);
    if (die(3) === 0) members.push(...members.splice(die(members.length), 2).reverse());
    return `{${members.join(',')}}\n`;
  });
};
