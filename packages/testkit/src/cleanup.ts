type Cleanup = () => unknown;

interface Scope {
  users: Cleanup[];
  databases: Cleanup[];
}

const fileScope: Scope = { users: [], databases: [] };
let scope = fileScope;

/**
 * Runs `cleanup` after the current test, or after the file when called outside a test. The last one registered
 * runs first, and all run before the databases are dropped.
 */
export function onCleanup(cleanup: Cleanup): void {
  scope.users.push(cleanup);
}

export function onDatabaseCleanup(cleanup: Cleanup): void {
  scope.databases.push(cleanup);
}

export function enterTest(): void {
  scope = { users: [], databases: [] };
}

export async function cleanUpTest(): Promise<void> {
  const finished = scope;
  scope = fileScope;
  if (finished !== fileScope) await cleanUp(finished);
}

export function cleanUpFile(): Promise<void> {
  return cleanUp(fileScope);
}

async function cleanUp({ users, databases }: Scope): Promise<void> {
  const errors: unknown[] = [];
  for (const cleanup of [...databases, ...users].reverse()) {
    try {
      await cleanup();
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length > 0) throw errors[0];
}
