import { namesOf } from '../planner/plan-steps';
import { sortGraph } from '../planner/sort-graph';
import { suggest } from './check-arguments';
import type { Definition, Field } from './field';

/** A definition that is known to be complete and free of cycles. */
export interface Graph extends Definition {
  primary: Field & { kind: 'primary' };
  /** The guard prototypes of handlers' records, which are worth making only once. */
  guards: Map<string, object>;
}

export function verifyDefinition(definition: Definition): Graph {
  const { name, fields } = definition;
  const primaries = [...fields.values()].filter(field => field.kind === 'primary');
  if (primaries.length === 0) throw new Error(`${name} has no primary loader. Define one with primary().`);
  if (primaries.length > 1) {
    const names = primaries.map(field => `'${field.name}'`).join(', ');
    throw new Error(`${name} must have exactly one primary loader, but has ${names}.`);
  }

  for (const field of fields.values()) {
    const missing = namesOf(field.edges).find(dependency => !fields.has(dependency));
    if (missing === undefined) continue;
    const others = [...fields.keys()].filter(other => other !== field.name);
    throw new Error(
      `${name}.${field.name} depends on '${missing}', which is not defined.${suggest(missing, others)}`,
    );
  }
  sortGraph(fields.keys(), field => namesOf(fieldOf(definition, field).edges));
  return { name, fields, primary: primaries[0], guards: new Map() };
}

export function fieldOf(definition: Definition, name: string): Field {
  const field = definition.fields.get(name);
  if (!field)
    throw new Error(`${definition.name} has no field '${name}'.${suggest(name, definition.fields.keys())}`);
  return field;
}
