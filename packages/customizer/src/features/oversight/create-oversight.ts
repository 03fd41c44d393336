import {
  type Call,
  CoppiceError,
  getCollection,
  quote,
  matchKeys,
  type RequestedWrite,
  type Row,
} from '@coppice/core';
import { ApprovalRequired, type OversightApi } from '../../api/oversight';
import { requestedWrites } from '../../decorators/access/requested-writes';
import type { Grants } from '../../decorators/access/resolve-grants';
import type { RoleSchema } from '../../decorators/access/role-schema';
import { announce } from '../../stack/announce';
import { createCapCheck } from './check-cap';

export function isOverseen(grants: Grants): boolean {
  return [...grants.values()].some(({ maxChanges, needsApproval }) => maxChanges ?? needsApproval.length > 0);
}

export function needsApproval(
  grants: Grants | undefined,
  { collection, kind, action = kind }: Pick<RequestedWrite, 'collection' | 'kind' | 'action'>,
): boolean {
  return grants?.get(collection)?.needsApproval.includes(action) === true;
}

/** An indirect write is found late. If a part of the request may be stored by then, the request cannot wait any more. */
function holdError({ transaction, origin }: Call, writes: readonly RequestedWrite[]): Error {
  const [{ collection, kind, isIndirect }] = writes;
  if (!isIndirect || !(origin ?? transaction?.progress.isIrreversible)) return new ApprovalRequired(writes);
  return new CoppiceError(
    'forbidden',
    `This would also ${kind} records of ${quote(collection)}, for which your role needs approval. It cannot wait for that, since it does not run in one transaction. The role's needsApproval must list the write itself.`,
  );
}

/** A record that sets these internal paths, to no value in particular. */
function skeletonOf(paths: readonly string[]): Row {
  const skeleton = Object.create(null) as Row;
  for (const path of paths) {
    const names = path.split(':');
    let owner = skeleton;
    for (const name of names.slice(0, -1)) owner = (owner[name] ??= Object.create(null)) as Row;
    owner[names[names.length - 1]] = null;
  }
  return skeleton;
}

/** `role` must have all of the role's grants, those without the right to read included. */
export function createOversight(role: RoleSchema): OversightApi {
  const { stack, grants, views, translatorFor } = role;
  const checkCap = createCapCheck(stack, grants);

  return {
    watch(named, { isHeld = true } = {}) {
      const written = new Set<string>();
      return {
        beforeWrites(call, writes) {
          const held = isHeld ? writes.filter(write => needsApproval(grants, write)) : [];
          if (held.length > 0) throw holdError(call, held);
          for (const { collection, isIndirect } of writes) if (!isIndirect) written.add(collection);
        },
        checkEffects: checkCap && (effects => checkCap({ named, written }, effects)),
      };
    },

    async announce(call, collection, { kind, paths, count, keys }) {
      const names = translatorFor(collection);
      const { primaryKey } = getCollection(views, collection).schema;
      const writes = requestedWrites(stack, collection, kind, [
        skeletonOf(paths.map(path => names.pathIn(path))),
      ]);
      await announce(
        call,
        () =>
          writes.map((write, index) => ({
            ...write,
            values: [],
            ...(index === 0 && { count }),
            isTentative: true,
          })),
        keys && (async () => names.filterIn({ conditionTree: matchKeys(primaryKey, keys()) })),
      );
    },

    maxChanges: collection => grants?.get(collection)?.maxChanges,
    needsApproval: collection => grants?.get(collection)?.needsApproval ?? [],
  };
}
