import type { Key } from '@coppice/core';
import type { RecordChange } from '@coppice/customizer';
import type { ChangeJson } from '../contract';
import { printId } from '../grammar/ids';
import { encodeBinary } from '../http/binary';

/** The key's value, or a composite key's CSV row. */
export const keyToJson = (key: Key): ChangeJson['id'] =>
  key.length === 1 && typeof key[0] === 'number' ? key[0] : printId(key);

/** A change as dry runs and history tell it. */
export function changeToJson({
  collection,
  key,
  action,
  before,
  after,
  isCascade,
}: RecordChange): ChangeJson {
  const id = keyToJson(key);
  return { collection, id, action, before: encodeBinary(before), after: encodeBinary(after), isCascade };
}
