import base from '../jest.config.js';

/** The checks that `npm test` leaves out, because they need a browser, the full build, or files from outside. */
export default {
  ...base,
  rootDir: '..',
  transform: { '(\\.ts|/scripts/packages\\.js)$': Object.values(base.transform)[0] },
  roots: ['<rootDir>/packages', '<rootDir>/.ci'],
  testMatch: ['<rootDir>/.ci/*.check.ts', '<rootDir>/packages/*/test/*.check.ts'],
};
