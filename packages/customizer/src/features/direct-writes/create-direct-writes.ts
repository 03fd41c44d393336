import { getCollection, versionOf } from '@coppice/core';
import type { DirectWrites, RoleApi } from '../../api/role-api';
import type { RoleSchema } from '../../decorators/access/role-schema';
import { versionedColumns } from '../../decorators/with-versions';
import { runsOutside } from '../../handlers/may-run';
import { canRollBack, configOf } from '../../schema/collection-config';

function directWritesTo(
  { stack, grants, views, translatorFor }: RoleSchema,
  name: string,
): DirectWrites | undefined {
  const config = configOf(stack.configs, name);
  const grant = grants?.get(name);
  const isWatched = config.hooks.length > 0 || Object.keys(config.overrides).length > 0 || grant?.scope;
  if (isWatched || runsOutside(stack) || !canRollBack(config)) return undefined;
  // The history is written after the record, and a soft delete may take the record out of the reply.
  if (stack.history || config.softDelete) return { soleCall: call => call };

  const { byOuter } = getCollection(views, name);
  const names = translatorFor(name);
  const hashed = versionedColumns(config, grant?.hidden);
  const isStored = (path: string): boolean => hashed.includes(byOuter.get(path)?.inner as string);
  const hasLockVersion = [...config.settings.values()].some(({ generator }) => generator === 'lockVersion');
  const isWrittenAsGiven = (field: string): boolean =>
    isStored(field) && !config.settings.get(byOuter.get(field)?.inner as string)?.writer;
  const ifVersion: DirectWrites['ifVersion'] = (sole, version, patch) =>
    sole.onSoleWrite && !sole.transaction?.journal && Object.keys(patch).every(isWrittenAsGiven)
      ? { ...sole, ifVersion: { columns: hashed, version } }
      : undefined;

  return {
    ifVersion: config.stored.testsVersions && !hasLockVersion ? ifVersion : undefined,
    soleCall(call, projection, onStored) {
      if (!projection.every(isStored)) return call;
      return {
        ...call,
        onSoleWrite(stored) {
          const shown = names.recordOut(stored);
          const record = Object.fromEntries(projection.map(path => [path, shown[path]]));
          onStored({ record, version: versionOf(stored, hashed) });
        },
      };
    },
  };
}

export function createDirectWrites(role: RoleSchema): RoleApi['directWrites'] {
  const known = new Map<string, DirectWrites | undefined>();
  return name => {
    if (!known.has(name)) known.set(name, directWritesTo(role, name));
    return known.get(name);
  };
}
