import type { Row } from '@coppice/core';
import type { RecordChange } from '@coppice/customizer';
import { printId } from '../grammar/ids';
import { encodeBinary } from './binary';

/** A change as dry runs and history tell it. `id` is text, as it stands in a path before percent-encoding. */
export function describeChange({ collection, key, action, before, after }: RecordChange): Row {
  return { collection, id: printId(key), action, before: encodeBinary(before), after: encodeBinary(after) };
}
