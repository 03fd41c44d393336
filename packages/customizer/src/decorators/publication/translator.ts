import {
  type Catalog,
  type ConditionalPath,
  CoppiceError,
  dictionary,
  type Filter,
  getCollection,
  hasOwnMessage,
  InvalidValueError,
  isRelated,
  isToOne,
  type Leaf,
  mapLeaves,
  mapToMany,
  quote,
  recordError,
  resolvePath,
  resolveToMany,
  type Row,
  StillReferencedError,
  TO_MANY_OPERATIONS,
  withDetails,
} from '@coppice/core';
import type { Presentation } from './binary-modes';
import type { FieldView, Views } from './views';

/** What follows a to-many relation in the path of an error: `:2` or `:update:2`. */
const POSITION = new RegExp(`^(:(${TO_MANY_OPERATIONS.join('|')})(?=:|$))?(:\\d+(?=:|$))?`);

const convert = (value: unknown, change?: (value: unknown) => unknown): unknown =>
  change && value !== null && value !== undefined ? change(value) : value;

/** Translates paths, values and errors: `…In` from public names to internal ones, and `…Out` back. */
export class Translator {
  constructor(
    private readonly views: Views,
    private readonly inner: Catalog,
    private readonly collection: string,
  ) {}

  pathIn(path: string): string {
    return this.fieldsOn(path)
      .map(field => field.inner)
      .join(':');
  }

  valueIn(path: string, value: unknown): unknown {
    try {
      return convert(value, this.presentationAt(path)?.read);
    } catch (error) {
      throw error instanceof InvalidValueError
        ? new CoppiceError('invalid_query', `The value for ${quote(path)} ${error.message}.`)
        : error;
    }
  }

  valueOut(path: string, value: unknown): unknown {
    return convert(value, this.presentationAt(path)?.show);
  }

  filterIn<F extends Filter>(filter: F): F {
    return filter.conditionTree
      ? { ...filter, conditionTree: mapLeaves(filter.conditionTree, leaf => this.leafIn(leaf)) }
      : filter;
  }

  conditionalPathIn<G extends Partial<ConditionalPath>>(path: G): G {
    const { field, when } = path;
    if (field === undefined) return path;
    return {
      ...path,
      field: this.pathIn(field),
      ...(when && { when: mapLeaves(when, leaf => this.leafIn(leaf)) }),
    };
  }

  recordIn(record: Row, collection = this.collection, prefix = ''): Row {
    const { byOuter, schema } = getCollection(this.views, collection);
    const result: Row = {};
    for (const [name, value] of Object.entries(record)) {
      const { inner, presentation, foreignCollection } = byOuter.get(name) as FieldView;
      const nestedIn = (nested: unknown, path = prefix + name): Row =>
        this.recordIn(nested as Row, foreignCollection, `${path}:`);
      try {
        if (foreignCollection === undefined) result[inner] = convert(value, presentation?.read);
        else if (isToOne(schema.fields[name])) result[inner] = convert(value, nestedIn);
        else result[inner] = mapToMany(prefix + name, value, nestedIn);
      } catch (error) {
        throw error instanceof InvalidValueError
          ? recordError('invalid_record', this.collection, { [prefix + name]: error.message })
          : error;
      }
    }
    return result;
  }

  /** Leaves removed fields and secrets out, at any depth. */
  recordOut(record: Row, collection = this.collection): Row {
    const { byInner } = getCollection(this.views, collection);
    const result: Row = {};
    for (const name of Object.keys(record)) {
      const field = byInner.get(name);
      if (!field || field.isSecret) continue;
      const { outer, presentation, foreignCollection } = field;
      const value = record[name];
      if (foreignCollection === undefined || !value) result[outer] = convert(value, presentation?.show);
      else if (Array.isArray(value))
        result[outer] = value.map((related: Row) => this.recordOut(related, foreignCollection));
      else result[outer] = this.recordOut(value as Row, foreignCollection);
    }
    return result;
  }

  /** Translates the field names in a write's error. A removed field is not named. */
  errorOut(error: unknown): unknown {
    const named =
      error instanceof StillReferencedError ? error.renamed(name => this.views.get(name)?.name) : error;
    if (!(error instanceof CoppiceError) || !error.errors || error.collection === undefined) return named;
    const { code, collection, index } = error;
    const problems = Object.entries(error.errors).map(
      ([path, problem]) => [this.pathOut(collection, path), problem] as const,
    );
    const shown = problems.filter(([path]) => path !== undefined);
    if (hasOwnMessage(error))
      return withDetails(named as CoppiceError, { errors: Object.fromEntries(shown), collection, index });
    if (problems.every(([path]) => path !== undefined && Object.hasOwn(error.errors ?? {}, path)))
      return error;
    if (shown.length > 0) return recordError(code, collection, Object.fromEntries(shown), error, index);
    return new CoppiceError(
      code,
      `Cannot write to ${quote(this.collection)}: a field that is not shown ${problems[0][1]}.`,
      { cause: error, index },
    );
  }

  private pathOut(collection: string, path: string): string | undefined {
    const fields = this.inner.get(collection)?.schema.fields ?? dictionary();
    const name =
      path in fields
        ? path
        : Object.keys(fields).find(each => fields[each].type !== 'Column' && path.startsWith(`${each}:`));
    // Not a field, so there is nothing to translate.
    if (name === undefined) return path;
    const shown = this.views.get(collection)?.byInner.get(name);
    if (!shown || name === path) return shown?.outer;
    const tail = path.slice(name.length);
    const position = isToOne(fields[name]) ? '' : (POSITION.exec(tail)?.[0] ?? '');
    if (position === tail) return shown.outer + position;
    const rest = this.pathOut(shown.foreignCollection as string, tail.slice(position.length + 1));
    return rest && `${shown.outer}${position}:${rest}`;
  }

  private leafIn(leaf: Leaf): Leaf {
    if (isRelated(leaf)) {
      const related = new Translator(
        this.views,
        this.inner,
        resolveToMany(this.views, this.collection, leaf.field).field.foreignCollection,
      );
      const value = leaf.value && mapLeaves(leaf.value, inner => related.leafIn(inner));
      return { ...leaf, field: this.pathIn(leaf.field), ...(value && { value }) };
    }
    const { field, value } = leaf;
    if (!this.presentationAt(field)) return { ...leaf, field: this.pathIn(field) };
    return {
      ...leaf,
      field: this.pathIn(field),
      value: Array.isArray(value) ? value.map(item => this.valueIn(field, item)) : this.valueIn(field, value),
    };
  }

  presentationAt(path: string): Presentation | undefined {
    return this.fieldsOn(path).at(-1)?.presentation;
  }

  private fieldsOn(path: string): FieldView[] {
    const { hops, name } = resolvePath(this.views, this.collection, path);
    const owners = [this.collection, ...hops.map(hop => hop.relation.foreignCollection)];
    return [...hops.map(hop => hop.name), name].map(
      (part, index) => getCollection(this.views, owners[index]).byOuter.get(part) as FieldView,
    );
  }
}
