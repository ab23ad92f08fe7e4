const keys = (list: string): readonly string[] => list.split(' ');

/** What loggers call each field in a JSON or logfmt line, in lower case, with the likeliest first. */
export const KEYS = {
  time: keys(
    'time timestamp @timestamp ts @t t t.$date datetime asctime date __realtime_timestamp timemillis instant.epochsecond time_iso8601 time_local eventtime created_at started_at created',
  ),
  level: keys(
    'level_name levelname level log.level lvl severity severity_text severitytext loglevel log_level @l @level priority s',
  ),
  message: keys(
    'message msg @m @mt @message short_message renderedmessage messagetemplate event log body text',
  ),
  logger: keys(
    'logger logger_name loggername log.logger sourcecontext category channel target name module component c syslog_identifier caller',
  ),
  code: keys('code error_code errorcode error.code eventid'),
  exception: keys(
    'error.type err.type err.name error.name error.kind exception.type exception.class exception.exception_class thrown.name',
  ),
  trace: keys(
    'exception @x stack_trace stacktrace exc_info stack err.stack error.stack_trace error err',
  ),
} as const;

/** The same for fields that such a line gives only when they are named, since its keys are columns. */
export const OTHER_KEYS: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries({
    host: keys('hostname host.name host.hostname _hostname machinename devname'),
    pid: keys('_pid process.pid processid process_id process'),
    thread: keys('thread_name threadname process.thread.name threadid thread_id tid ctx'),
    client: keys(
      'remote_addr remote_ip client_ip clientip clienthost client.ip request.remote_ip req.remoteaddress',
    ),
    user: keys('remote_user user.name username clientusername'),
    method: keys('request_method requestmethod http.request.method request.method req.method'),
    path: keys('request_uri requestpath uri url.path request.uri req.url url'),
    status: keys(
      'status_code statuscode downstreamstatus response_code http.response.status_code res.statuscode',
    ),
    bytes: keys('body_bytes_sent bytes_sent downstreamcontentsize http.response.body.bytes'),
    referer: keys('http_referer http_referrer referrer'),
    agent: keys('http_user_agent user_agent useragent user_agent.original'),
    duration: keys('request_time responsetime elapsed latency'),
  }),
);
