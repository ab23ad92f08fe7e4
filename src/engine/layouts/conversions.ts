// What the conversions in other programs' patterns stand for in a template.

/** A request line, which a client may have garbled. It is the message. */
export const REQUEST = '{message={method:[A-Z]} {path:word}{? {_:text}}|{_}}';

function table(fields: Readonly<Record<string, string>>): ReadonlyMap<string, string> {
  return new Map(
    Object.entries(fields).flatMap(([names, field]) =>
      names.split(' ').map((name) => [name, field]),
    ),
  );
}

/** Logback's and Log4j's. A stack trace is a continuation, and so needs no field. */
export const LOGBACK = table({
  'd date': '{time}',
  'p le level': '{level}',
  't thread tn threadName': '{thread:text}',
  'T tid threadId': '{thread:int}',
  'c lo logger': '{logger}',
  'C class fqcn': '{class}',
  'M method': '{function}',
  'F file': '{source}',
  'L line': '{lineno}',
  'l location': '{location}',
  'm msg message': '{message}',
  'pid processId': '{pid}',
  'r relative': '{relative:int}',
  'sn sequenceNumber lsn N nano': '{sequence:int}',
  'X mdc MDC K map MAP x NDC property': '{context:text}',
  'cn contextName': '{application}',
  'marker markerSimpleName': '{marker:text}',
  'kvp tp threadPriority u uuid': '{_:text}',
  n: '{newline}',
  'ex exception throwable xEx xException xThrowable rEx rException rootException rThrowable wEx wex nopex nopexception':
    '',
});

export const PYTHON = table({
  'asctime created': '{time}',
  levelname: '{level}',
  levelno: '{level:10=debug|20=info|30=warn|40=error|50=fatal}',
  name: '{logger}',
  message: '{message}',
  process: '{pid}',
  'thread threadName': '{thread:text}',
  'filename pathname': '{source}',
  funcName: '{function}',
});

export const NGINX = table({
  remote_addr: '{client}',
  remote_user: '{user:text}',
  'time_local time_iso8601 msec': '{time}',
  request_method: '{method}',
  'request_uri uri': '{path}',
  'args query_string': '{query}',
  status: '{status}',
  'body_bytes_sent bytes_sent': '{bytes}',
  http_referer: '{referer}',
  http_user_agent: '{agent}',
  request_time: '{duration}',
  'host http_host server_name': '{host}',
});

/** By `argument:letter`. */
export const APACHE = table({
  ':h :a': '{client}',
  ':A': '{server}',
  ':l :X :k :L :R :f :I :S': '{_}',
  ':u': '{user:text}',
  ':t': '[{time}]',
  ':m': '{method}',
  ':U': '{path}',
  ':q': '{query}',
  ':H': '{protocol}',
  ':s': '{status}',
  ':b :B :O': '{bytes}',
  ':D :T': '{duration}',
  ':v :V host:i': '{host}',
  ':p': '{port}',
  ':P': '{pid}',
  'referer:i': '{referer}',
  'user-agent:i': '{agent}',
});
