import type { AgentOptions as CoppiceOptions } from '@coppice/agent';
import { CoppiceError, quote } from '@coppice/core';
import type { Loose } from '@coppice/customizer';
import type { Logger, LoggerLevel } from '../sources/from-forest-source';
import { extendContext } from './extend-context';
import { translateError } from './translate-error';

/** These are about Forest Admin's cloud, its schema file or its own routes. */
const IGNORED = [
  'envSecret',
  'experimental',
  'forestAdminClient',
  'forestAppUrl',
  'forestServerUrl',
  'ignoreMissingSchemaElementErrors',
  'instantCacheRefresh',
  'limitExportSize',
  'permissionsCacheDurationInSeconds',
  'schemaPath',
  'skipSchemaUpdate',
  'useUnsafeActionEndpoint',
] as const;

/** Forest Admin's options, and all of Coppice's. */
export interface AgentOptions
  extends Omit<CoppiceOptions, 'logger' | 'typingsPath'>, Partial<Record<(typeof IGNORED)[number], Loose>> {
  /** Stands in for `auth.secret`. */
  authSecret?: string;
  /** By default, whether `NODE_ENV` is `production`. */
  isProduction?: boolean;
  logger?: Logger | false;
  loggerLevel?: LoggerLevel;
  /** Goes before `/forest` in the path of a mount. */
  prefix?: string;
  /** Outside production, `start()` writes the types here, in the form of Forest Admin's file. */
  typingsPath?: string | null;
  /** Gives the message that a caller gets for an unexpected error of a handler. */
  customizeErrorMessage?: ((error: Error) => string | null | undefined) | null;
  /** Such as `'50mb'`, which is the default. */
  maxBodySize?: string | number;
  bodyParserOptions?: { jsonLimit?: string | number; enableRawChecking?: boolean };
}

const LEVELS: readonly LoggerLevel[] = ['Debug', 'Info', 'Warn', 'Error'];
const UNITS = ['b', 'kb', 'mb', 'gb'];

/** Forest Admin has no such limit, and a handler that holds no lock keeps nobody else waiting. */
const HANDLER_TIME_MS = 3_600_000;

function readSize(size: string | number): number {
  const [, count, unit = 'b'] = /^([\d.]+) *([kmg]?b)?$/.exec(String(size).toLowerCase()) ?? [];
  if (Number(count) > 0) return Math.min(Math.ceil(Number(count) * 1024 ** UNITS.indexOf(unit)), 2 ** 31 - 1);
  throw new CoppiceError(
    'invalid_setup',
    `maxBodySize must be a size such as "50mb", not ${quote(String(size))}.`,
  );
}

const toConsole: Logger = (level, message, error) =>
  console.error('%s', `coppice ${level.toLowerCase()}: ${message}`, ...(error === undefined ? [] : [error]));

function readLogger({ logger, loggerLevel }: AgentOptions): CoppiceOptions['logger'] {
  if (!loggerLevel || (logger !== undefined && typeof logger !== 'function')) return logger;
  const least = LEVELS.findIndex(level => level.toLowerCase() === String(loggerLevel).toLowerCase());
  if (least < 0) throw new CoppiceError('invalid_setup', `loggerLevel must be one of ${LEVELS.join(', ')}.`);
  return (level, ...entry) =>
    LEVELS.indexOf(level) >= least ? (logger ?? toConsole)(level, ...entry) : undefined;
}

/** The preset: Coppice's options for an agent that behaves as Forest Admin does. Any that are given win. */
export function toCoppiceOptions(options: AgentOptions): CoppiceOptions {
  const {
    authSecret,
    isProduction,
    loggerLevel,
    prefix,
    typingsPath,
    customizeErrorMessage,
    maxBodySize,
    bodyParserOptions,
    auth,
    ...rest
  } = options;
  return {
    strict: false,
    handlersInTransaction: false,
    ...Object.fromEntries(
      Object.entries(rest).filter(
        ([name, value]) => value !== undefined && !IGNORED.some(ignored => ignored === name),
      ),
    ),
    auth: (auth && (auth.users || auth.oidc || auth.sessionTable) && { secret: authSecret, ...auth }) || auth,
    logger: readLogger(options),
    limits: {
      handlerTimeMs: HANDLER_TIME_MS,
      bodySize: readSize(bodyParserOptions?.jsonLimit ?? maxBodySize ?? '50mb'),
      ...options.limits,
    },
    extendContext(context) {
      extendContext(context);
      options.extendContext?.(context);
    },
    translateError: error => options.translateError?.(error) || translateError(error, customizeErrorMessage),
  };
}
