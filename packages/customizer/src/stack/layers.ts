/**
 * The stack of every collection, from top to bottom. A request passes through each `decorator` in this order.
 * A `level` is a point at which application code, or a decorator, can enter the stack again.
 *
 * Above `top`, each role gets three more decorators: input check, publication and access
 * (runtime/create-role-apis.ts). Below the last entry is the data source.
 */
export const LAYERS = [
  // Callers arrive here. So does a nested patch, so that the related collection's hooks run for it.
  { level: 'top' },
  { decorator: 'hooks' },

  // The context of hooks and write handlers. It triggers write handlers, but no hooks.
  { level: 'writeHandlers', checksInput: 'allFields' },
  { decorator: 'writeReplacement' },

  // The context of actions, charts, computed fields, and segment, search and operator handlers.
  // It triggers the write handlers of added fields only: a stored column is written as it is given.
  { level: 'otherHandlers', checksInput: 'allFields', through: 'addedFieldWriting' },
  { decorator: 'versions' },
  { decorator: 'relatedWrites' },
  { decorator: 'validation' },
  { decorator: 'referenceChecks' },

  // Where decorators read any collection, with conditions and projections on any field.
  { level: 'reads' },
  { decorator: 'search' },
  { decorator: 'segments' },
  { decorator: 'importedGroups' },
  { decorator: 'replacedSorts' },
  { decorator: 'replacedOperators' },
  { decorator: 'emulation' },
  { decorator: 'computedFields' },
  { decorator: 'overrides' },

  // The context of overrides. Its writes enter below them, so that an override does not call itself.
  { level: 'overrideHandlers', checksInput: 'nativeFields', otherCallsAt: 'otherHandlers' },
  { decorator: 'softDelete' },
  { decorator: 'generatedValues' },
  // Where a revert puts stored values back. No application code runs below this point.
  { level: 'source' },
  { decorator: 'changeLog' },
  { decorator: 'locatedFailures' },
] as const;

type Layer = (typeof LAYERS)[number];

export type Level = Extract<Layer, { level: string }>['level'];

export type DecoratorName =
  Extract<Layer, { decorator: string }>['decorator'] | Extract<Layer, { through: string }>['through'];

export interface LevelOptions {
  /** Application code enters here, so its input is validated, against every field or only the native ones. */
  readonly checksInput?: 'allFields' | 'nativeFields';
  /** A decorator that only requests entering at this level pass through. */
  readonly through?: DecoratorName;
  /** Only `create`, `update` and `delete` enter here. Everything else enters at this higher level. */
  readonly otherCallsAt?: Level;
}
