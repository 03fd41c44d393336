import type { Call, Filter } from '@coppice/core';
import type { Meta } from '../contract';
import { parameterError, type RequestParameters } from '../http/request-parameters';
import type { Resource } from './resource';

export type CountMode = 'exact' | 'estimate';

/** The `count` parameter. */
export function readCountMode(parameters: RequestParameters): CountMode | undefined {
  const given = parameters.get('count') ?? false;
  if (given === 'estimate') return given;
  if (given === true || given === 'true') return 'exact';
  if (given === false || given === 'false') return undefined;
  throw parameterError('count', 'true or false, or estimate', given);
}

/** An estimate takes the same way as an exact count, through scopes and hooks. Only the source treats it differently. */
export async function countRecords(
  call: Call,
  { records }: Resource,
  filter: Filter,
  mode: CountMode = 'exact',
): Promise<{ total: number } & Pick<Meta, 'totalAccuracy'>> {
  let totalAccuracy: Meta['totalAccuracy'] = mode === 'estimate' ? 'exact' : undefined;
  const [count] = await records.aggregate(
    mode === 'estimate' ? { ...call, onInexactCount: accuracy => void (totalAccuracy = accuracy) } : call,
    filter,
    { operation: 'Count' },
  );
  return { total: (count?.value as number | undefined) ?? 0, totalAccuracy };
}
