import { shippedCalculi } from './scripts/bundling.js';

export default {
  globals: { SHIPPED_CALCULI: shippedCalculi() },
  roots: ['<rootDir>/packages'],
  testMatch: ['**/test/**/*.test.ts'],
  transform: { '^.+\\.ts$': ['@swc/jest', { jsc: { target: 'es2022', parser: { syntax: 'typescript' } } }] },
  moduleNameMapper: {
    '^@lrsx/ground/arbitraries$': '<rootDir>/packages/ground/src/arbitraries.ts',
    '^@lrsx/([a-z-]+)/internal$': '<rootDir>/packages/$1/src/internal/index.ts',
    '^@lrsx/diagrams/overlaps$': '<rootDir>/packages/diagrams/src/overlaps.ts',
    '^@lrsx/([a-z-]+)$': '<rootDir>/packages/$1/src/index.ts',
    '^(\\.{1,2}/.*)\\.js$': ['$1.ts', '$1.js'],
  },
  // Looking up a global inside Jest's sandbox is slow, and the engine's inner loops use these.
  sandboxInjectedGlobals: ['Array', 'Infinity', 'JSON', 'Map', 'Math', 'Number', 'Object', 'Set', 'String'],
  testTimeout: 300_000,
  maxWorkers: '100%',
};
