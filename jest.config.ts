/** @jest-config-loader-options {"transpileOnly": true} */
import { availableParallelism } from 'node:os';
import type { Config } from 'jest';

const testsMysql = process.env.TEST_MYSQL_URL && (process.env.TEST_ENGINES || 'mysql').includes('mysql');

const config: Config = {
  testEnvironment: 'node',
  roots: ['<rootDir>/packages', '<rootDir>/apps'],
  testMatch: ['**/test/**/*.test.ts'],
  // Jest fails a file that declares no test, as these do when MySQL is left out.
  testPathIgnorePatterns: testsMysql ? [] : ['\\.mysql\\.test\\.ts$'],
  testTimeout: 60_000,
  // Tests mostly wait for databases, so no core is kept free; the cap spares a server's connections.
  maxWorkers: Math.min(availableParallelism(), 4),
  // A worker ends with up to a gigabyte of garbage from its test files. On a busy machine, Node takes longer than
  // Jest's default of 500 ms to free it, and Jest would report a leak where there is none.
  workerGracefulExitTimeout: 5000,
  globalSetup: '<rootDir>/packages/testkit/jest/global-setup.mjs',
  globalTeardown: '<rootDir>/packages/testkit/jest/global-teardown.mjs',
  setupFilesAfterEnv: ['<rootDir>/packages/testkit/jest/setup.ts'],
  moduleNameMapper: {
    '^@coppice/testkit/agent$': '<rootDir>/packages/testkit/src/agent.ts',
    '^@coppice/agent/contract$': '<rootDir>/packages/agent/src/contract/index.ts',
    '^@coppice/([^/]+)$': '<rootDir>/packages/$1/src/index.ts',
    // TypeScript requires the .js extension in the test kit's import() calls.
    '^(\\./scratch/\\w+)\\.js$': '$1',
    '^coppice$': '<rootDir>/packages/coppice/src/index.ts',
    '^coppice/forest$': '<rootDir>/packages/forest/src/index.ts',
    '^coppice/model$': '<rootDir>/packages/coppice/src/model.ts',
  },
  transform: {
    '\\.[jt]s$': [
      'ts-jest',
      {
        tsconfig: {
          rootDir: '.',
          allowJs: true,
          isolatedModules: true,
          module: 'commonjs',
          moduleResolution: 'bundler',
        },
      },
    ],
  },
  // Jest loads CommonJS only, so it must compile these ES modules: cookie 2, which Fastify's inject() requires, and
  // openid-client with its dependencies.
  transformIgnorePatterns: ['/node_modules/(?!\\.pnpm/|(cookie|openid-client|oauth4webapi|jose)/)'],
  collectCoverageFrom: ['packages/*/src/**/*.ts', '!packages/testkit/**'],
  coverageProvider: 'v8',
};

export default config;
