/* eslint-disable @typescript-eslint/no-require-imports */
import type * as http from './server/serve-http';
import type * as stdio from './server/serve-stdio';

/** The only way into this folder, so that an agent without MCP loads neither it nor the SDK. */
export const loadMcp = {
  http: (): typeof http => require('./server/serve-http'),
  stdio: (): typeof stdio => require('./server/serve-stdio'),
};
