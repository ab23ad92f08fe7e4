import type { LayoutDeclaration } from './declaration';

const CARGO_STEPS =
  'Compiling|Checking|Downloading|Downloaded|Updating|Locking|Finished|Running|Documenting|Doc-tests|Installing|Fresh';

export const BUILDS: readonly LayoutDeclaration[] = [
  {
    id: 'jenkins',
    template:
      '{&[Pipeline] |Started by {=user|an SCM|timer|upstream|GitHub}|Finished: {=SUCCESS|ABORTED|{level:FAILURE=error|UNSTABLE=warn}}}{^}{message}',
    everyLine: true,
    hint: /^\[Pipeline\] |^Started by /,
    samples: [
      ['Started by user builder', { level: undefined }],
      ['[Pipeline] sh', { message: '[Pipeline] sh' }],
      ['ERROR: script returned exit code 2', { level: 'error' }],
      ['Finished: FAILURE', { level: 'error' }],
    ],
  },
  {
    id: 'maven',
    template:
      '[{level:capitals}] {&Scanning for projects|BUILD |Reactor |Total time: |--- {_:word}:{_:text} @ }{^}{message}',
    also: ['[{level:capitals}] {message}'],
    stages: [
      '[{level}] {message=--- {title:text} ---{end}}',
      '[{level}] {&{[-]72}|{[-]}< }{^}{message}',
    ],
    samples: [
      ['[INFO] Scanning for projects...', { level: 'info' }],
      ['[INFO] --- compiler:3.11.0:compile (default-compile) @ shop ---', { level: 'info' }],
      [
        '[ERROR] Pool.java:[41,9] cannot find symbol\n  symbol: take()',
        { level: 'error', lines: 2 },
      ],
    ],
  },
  {
    id: 'gradle',
    template:
      '{&> Task :|> Configure project :|BUILD SUCCESSFUL in |{level:BUILD FAILED in =error|FAILURE: Build =error}|Starting a Gradle Daemon|Welcome to Gradle }{^}{message}',
    also: [
      '{level:e=error|w=warn}: {message}',
      '{&{_:word}:{_:int}: {level:spelled}: }{^}{message}',
    ],
    continues: [
      '* {=What went wrong|Where|Try|Exception is|Get more help}',
      'Execution failed for ',
      '> {!Task :|Configure project }',
    ],
    stages: [
      '{message=> Task {title:word}{= {level:FAILED=error}| {_}}}',
      '{&{level:FAILURE: =error|BUILD FAILED=error}|BUILD SUCCESSFUL}{^}{message}',
    ],
    everyLine: true,
    hint: /^> (?:Task|Configure project) :|^BUILD [SF]|^FAILURE: Build/,
    samples: [
      ['> Task :compileJava FAILED', { level: 'error' }],
      ['/src/Pool.java:41: error: cannot find symbol\n    take();', { level: 'error', lines: 2 }],
      [
        "FAILURE: Build failed with an exception.\n* What went wrong:\nExecution failed for task ':compileJava'.",
        { level: 'error', lines: 3 },
      ],
    ],
  },
  {
    id: 'cargo',
    template: `           {&{=Compiling|Checking|Downloaded|Documenting} {[\\w-]} v{[0-9]}.|Updating crates.io|Finished {_:text} target(s) in }{^}{message}`,
    also: [
      `           {&{=${CARGO_STEPS}} }{^}{message}`,
      '{level:error=error|warning=warn}{?[{code}]}: {message}',
    ],
    continues: ['   {_:int} {[|+~-]1}', '...', '{=note|help}: '],
    everyLine: true,
    hint: /^ +(?:Compiling|Checking|Downloaded|Updating) \S+ [vi]/,
    samples: [
      ['   Compiling shop v0.1.0 (/src/shop)', { message: 'Compiling shop v0.1.0 (/src/shop)' }],
      [
        'error[E0308]: mismatched types\n  --> src/main.rs:41:9\n   |\n41 |     take("a");',
        { level: 'error', code: 'E0308', lines: 4 },
      ],
      ['    Checking till v0.2.0', { level: undefined }],
    ],
  },
  {
    id: 'npm',
    template: 'npm {level} {message}',
    levels: {
      'ERR!': 'error',
      error: 'error',
      WARN: 'warn',
      warn: 'warn',
      notice: 'info',
      info: 'info',
      http: 'info',
      timing: 'debug',
      verbose: 'trace',
      verb: 'trace',
      silly: 'trace',
      sill: 'trace',
    },
    stages: ['{message=> {title={_:word}@{[0-9]}.{_:word} {_:word}}{= {_}}}'],
    everyLine: true,
    hint: /^npm [a-zEW]/,
    samples: [
      [
        'npm WARN deprecated left@1.0.0: use right',
        { level: 'warn', message: 'deprecated left@1.0.0: use right' },
      ],
      ['npm ERR! code E404', { level: 'error' }],
    ],
  },
  {
    id: 'npm-debug',
    template: '{_:int} {level} {message}',
    levels: {
      error: 'error',
      warn: 'warn',
      notice: 'info',
      info: 'info',
      http: 'info',
      timing: 'debug',
      verbose: 'trace',
      silly: 'trace',
    },
    hint: /^\d+ (?:verbose|info|silly) /,
    samples: [
      ['0 verbose cli /usr/bin/node', { level: 'trace' }],
      ['1 error code E404', { level: 'error', message: 'code E404' }],
    ],
  },
  {
    id: 'pytest',
    template:
      '{&{[=]} test session starts {[=]}|platform {_} -- Python |rootdir: |collected {_:int} item|{_:word}.py{=::{_:text} {=PASSED|SKIPPED|XFAIL|{level:FAILED=error|ERROR=error}}| {[.FEsxX]} }}{^}{message}',
    also: [
      '{&{level:FAILED=error|ERROR=error} }{^}{message}',
      '{level:=error}{[_]} {message} {[_]}{end}',
    ],
    continues: ['{=E|>} ', '{[\\w]} = ', '{_:word}.py:{_:int}:', '_ _ _', '{[-]} Captured '],
    stages: ['{[=]3-200} {message={title:text}} {[=]3-200}{end}'],
    everyLine: true,
    hint: /^=+ test session starts |^platform \w+ -- Python /,
    samples: [
      ['======== test session starts ========', { message: 'test session starts' }],
      ['tests/test_pool.py::test_take FAILED   [100%]', { level: 'error' }],
      [
        '________ test_take ________\n    def test_take():\n>       assert take()\nE       assert None',
        { level: 'error', message: 'test_take', lines: 4 },
      ],
    ],
  },
];

/** A line of a build's output that is in no layout. Tools mark their errors in a few common ways. */
export const PLAIN_LINE =
  '{?{level:marked}{?:}{? }|{&{level:capitals}:|{level:error=error|Error=error|fatal=fatal|warning=warn|Warning=warn}{=: |[}|::{level:spelled}{=::| }|npm {level:ERR!=error|error=error|WARN=warn|warn=warn} }}{message}';

/** Lines that go on with an error above them. */
export const TRACE_LINE =
  '{=at {_:name}|Caused by: |Traceback (|... {_:int} |{_:word}{=Exception|Error}{=:|{end}}}';
