import type { OutsideStep } from '@coppice/core';
import { referencesFrom } from '../stack/references';
import type { Stack } from '../stack/stack';

/** Describes a call of one of this collection's handlers for `runOutside`. */
export function outsideStep(stack: Stack, collection: string, label: string, input: unknown): OutsideStep {
  return { label, input, refersTo: referencesFrom(stack, collection).map(({ target }) => target) };
}
