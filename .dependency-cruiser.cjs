// A block, its kind, its clock, its format and its tree are defined by one another, but only as types.
const MODEL = '^src/engine/blocks/(block|block-index|builder|clock|format|kind|tree)\\.ts$';

module.exports = {
  forbidden: [
    { name: 'no-circle', severity: 'error', from: { pathNot: MODEL }, to: { circular: true } },
    {
      name: 'no-circle-at-run-time',
      severity: 'error',
      from: { path: MODEL },
      to: { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } },
    },
  ],
  options: { includeOnly: '^src', tsPreCompilationDeps: true },
};
