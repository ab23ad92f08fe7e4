import 'mocha/mocha.js';

/** Prints through the console, which is all that an extension host passes on. */
function report(runner) {
  const { stats } = runner;
  runner.on('pass', (test) => console.log(`  ok  ${test.fullTitle()}`));
  runner.on('fail', (test, error) =>
    console.log(`FAIL  ${test.fullTitle()}\n${error.stack ?? error}`),
  );
  runner.on('end', () =>
    console.log(`${stats.passes} passing, ${stats.failures} failing, ${stats.pending} pending`),
  );
}

/** Runs the tests that `load` declares, with the build of mocha that works in every host. */
export function runSuite(load) {
  // That build looks for options in the page's address, which Node has none of.
  globalThis.location ??= { search: '' };
  mocha.setup({ ui: 'bdd', timeout: 60_000, reporter: report, grep: process.env.GREP });
  load();
  return new Promise<void>((resolve, reject) => {
    mocha.run((failures) => (failures > 0 ? reject(new Error('Some tests failed.')) : resolve()));
  });
}
