import {
  type Call,
  type ColumnField,
  type Filter,
  quote,
  recordError,
  type Row,
  runOutside,
} from '@coppice/core';
import type { DecoratedCollection } from '../../api/decorated-collection';
import { qualifiedName } from '../../checks/setup-errors';
import { runsOutside } from '../../handlers/may-run';
import { outsideStep } from '../../handlers/outside-step';
import { atIndex } from '../../stack/at-index';
import { createLocker } from '../../stack/locked-records';
import type { Decorator } from '../../stack/stack';
import { inBatchUnless } from '../../stack/update-each';
import { isRequiredByRule, ruleProblem } from '../validation/rules';
import { expandRecord, type Writer } from './expand-record';

function writeReplacement(fields: 'all' | 'added'): Decorator {
  return (inner, config, stack) => {
    const writers = new Map<string, Writer>();
    for (const [field, { writer: handler, hasBuiltInWriter: isBuiltIn }] of config.settings) {
      if (!handler || (fields === 'added' && !config.addedFields.has(field))) continue;
      const label = `The write handler of ${qualifiedName(config.name, field)}`;
      writers.set(field, { handler, isBuiltIn, column: inner.schema.fields[field] as ColumnField, label });
    }
    if (writers.size === 0) return inner;

    // Not required when only added fields are expanded: an action may write the underlying columns directly.
    const required = [...writers].flatMap(([field, { column }]) =>
      fields === 'all' && isRequiredByRule(column) ? [field] : [],
    );
    const shared = { stack, collection: config.name, writers, required };
    const lock = createLocker(inner, config);
    const hasWriter = (record: Row): boolean => Object.keys(record).some(field => writers.has(field));

    const label = `A write handler of ${quote(config.name)}`;

    /** One record at a time, so that a find-or-create handler sees what it created for the previous record. */
    async function expandInTurn(call: Call, records: readonly Row[], filter?: Filter): Promise<Row[]> {
      const expanded: Row[] = [];
      try {
        for (const record of records) expanded.push(await expandRecord({ ...shared, call, filter }, record));
      } catch (error) {
        throw records.length > 1 ? atIndex(error, expanded.length) : error;
      }
      return expanded;
    }

    const leavesTransaction = runsOutside(stack) && [...writers.values()].some(({ isBuiltIn }) => !isBuiltIn);

    function expand(call: Call, records: readonly Row[], filter?: Filter): Promise<Row[]> {
      const run = (own: Call): Promise<Row[]> => expandInTurn(own, records, filter);
      return leavesTransaction && records.some(hasWriter)
        ? runOutside(call, outsideStep(stack, config.name, label, [records, filter]), run)
        : run(call);
    }

    /** With `strict: false`, rules bind what was sent, and not what handlers make of it. So they are checked here. */
    function checkRulesFirst(call: Call, records: readonly Row[]): Call {
      if (!config.isLenient || call.skipsRules || !records.some(hasWriter)) return call;
      for (const [index, record] of records.entries()) {
        const problems = Object.entries(record).flatMap(([field, value]) => {
          const column = inner.schema.fields[field];
          const problem = column.type === 'Column' && ruleProblem(column, value, call.caller.timezone);
          return problem ? [[field, problem] as const] : [];
        });
        if (problems.length > 0)
          throw recordError(
            'invalid_record',
            config.name,
            Object.fromEntries(problems),
            undefined,
            records.length > 1 ? index : undefined,
          );
      }
      return { ...call, skipsRules: true };
    }

    const outer: DecoratedCollection = {
      ...inner,

      create: async (call, records) =>
        inner.create(checkRulesFirst(call, records), await expand(call, records)),

      async update(call, filter, patch) {
        if (!hasWriter(patch)) return inner.update(call, filter, patch);
        const checked = checkRulesFirst(call, [patch]);
        const locked = await lock(call, filter);
        if (locked.records.length === 0) return { affected: 0, applied: {} };
        const [expanded] = await expand(call, [patch], filter);
        return inner.update(checked, locked, expanded);
      },
    };
    return { ...outer, updateEach: inBatchUnless(field => writers.has(field), outer, inner.updateEach) };
  };
}

/** Turns a write to a field into the patch that its handler returns. */
export const withWriteReplacement: Decorator = writeReplacement('all');

/**
 * The same, for added fields only. As in Forest Admin, an action writes a stored column without triggering
 * its handler: an action that hashes a password itself must not have it hashed twice.
 */
export const withAddedFieldWriting: Decorator = writeReplacement('added');
