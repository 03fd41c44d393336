import { DEFAULT_LIMITS, type Environment, isRecord, resolveLimits } from '@coppice/core';
import type { Roles } from '@coppice/customizer';
import { readApprovals } from './approvals/read-approvals';
import { checkOptions, setupError } from './options/check-options';
import { createLogger } from './options/create-logger';
import type { AgentOptions, RequestLogEntry } from './options/options';
import { readOwnTables } from './options/read-own-tables';
import { createSignIn, type SignIn } from './sign-in/create-sign-in';
import { readTrustedOrigins } from './sign-in/origins';
import { type Auth, readAuth } from './sign-in/read-auth';
import type { TableRuntime } from './sign-in/session-table';

const OPTION_NAMES = [
  'auth',
  'trustedOrigins',
  'roles',
  'audit',
  'approvals',
  'savedViews',
  'mcp',
  'safeToPreview',
  'handlersInTransaction',
  'strict',
  'extendContext',
  'translateError',
  'limits',
  'logger',
  'requestLog',
  'tracer',
  'typingsPath',
  'typingsMaxDepth',
];

/** The options of `createAgent`, checked and ready for use. Roles are checked at start, against the schema. */
export interface Settings {
  readonly environment: Environment;
  readonly auth?: Auth | false;
  readonly signIn?: SignIn;
  readonly roles?: Roles;
  readonly requestLog?: (entry: RequestLogEntry) => unknown;
  readonly mcp: boolean;
  readonly typingsPath?: string;
}

function readAllowPruning(audit: AgentOptions['audit']): boolean {
  const { allowPruning = false } = typeof audit === 'object' ? audit : {};
  if (typeof allowPruning === 'boolean') return allowPruning;
  throw setupError('audit.allowPruning must be true or false.');
}

function readRequestLog(option: AgentOptions['requestLog'] = false): Settings['requestLog'] {
  if (typeof option === 'function') return option;
  if (typeof option !== 'boolean') throw setupError('requestLog must be true, false or a function.');
  return option ? entry => process.stdout.write(`${JSON.stringify(entry)}\n`) : undefined;
}

export function readSettings(options: AgentOptions, requireRuntime: () => TableRuntime): Settings {
  checkOptions('The options of createAgent', options, OPTION_NAMES);
  const { auth, roles, audit, safeToPreview = false, limits = {}, logger, tracer, typingsPath } = options;
  checkOptions('limits', limits, Object.keys(DEFAULT_LIMITS));
  if (roles !== undefined) {
    if (!isRecord(roles)) throw setupError('roles must be an object that holds the rights of each role.');
    if (auth === false) throw setupError('roles need sign-in: with auth: false, no caller has a role.');
  }
  if (typingsPath !== undefined && typeof typingsPath !== 'string') {
    throw setupError('typingsPath must be the path of a file.');
  }
  const { handlersInTransaction = true, strict = true, mcp = false, extendContext, translateError } = options;
  for (const [name, value] of Object.entries({ safeToPreview, handlersInTransaction, strict, mcp }))
    if (typeof value !== 'boolean') throw setupError(`${name} must be true or false.`);
  for (const [name, value] of Object.entries({ extendContext, translateError }))
    if (value !== undefined && typeof value !== 'function') throw setupError(`${name} must be a function.`);
  if (tracer !== undefined && typeof tracer?.startActiveSpan !== 'function')
    throw setupError("tracer must be an OpenTelemetry tracer, such as trace.getTracer('coppice').");

  const checked = auth === undefined || auth === false ? auth : readAuth(auth);
  const log = createLogger(logger);
  const environment: Environment = {
    tracer,
    safeToPreview,
    handlersInTransaction,
    isLenient: !strict,
    extendContext,
    translateError,
    limits: resolveLimits(limits),
    logger: log,
    announce: message => (logger === undefined ? console.error('%s', message) : log('Info', message)),
    ownTables: readOwnTables(options),
    approvals: readApprovals(options, checked),
    allowsPruning: readAllowPruning(audit),
  };
  const trustedOrigins = readTrustedOrigins(options.trustedOrigins);
  return {
    environment,
    auth: checked,
    signIn:
      checked === undefined
        ? undefined
        : createSignIn(checked, { ...environment, trustedOrigins, roles, requireRuntime }),
    roles,
    requestLog: readRequestLog(options.requestLog),
    mcp,
    typingsPath,
  };
}
