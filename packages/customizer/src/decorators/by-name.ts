import type { DecoratorName } from '../stack/layers';
import type { Decorator } from '../stack/stack';
import { withComputedFields } from './computed/with-computed-fields';
import { withEmulation } from './emulation/with-emulation';
import { withGeneratedValues } from './generated/with-generated-values';
import { withReplacedOperators } from './operators/with-replaced-operators';
import { withRelatedWrites } from './related-writes/with-related-writes';
import { withSearch } from './search/with-search';
import { withValidation } from './validation/with-validation';
import { withChangeLog } from './change-log/with-change-log';
import { withHooks } from './with-hooks';
import { withImportedGroups } from './with-imported-groups';
import { withLocatedFailures } from './with-located-failures';
import { withOverrides } from './with-overrides';
import { withReferenceChecks } from './with-reference-checks';
import { withReplacedSorts } from './with-replaced-sorts';
import { withSegments } from './with-segments';
import { withSoftDelete } from './with-soft-delete';
import { withVersions } from './with-versions';
import { withAddedFieldWriting, withWriteReplacement } from './write-replacement/with-write-replacement';

/** The implementation of each decorator that stack/layers.ts names. */
export const DECORATORS: Readonly<Record<DecoratorName, Decorator>> = {
  addedFieldWriting: withAddedFieldWriting,
  changeLog: withChangeLog,
  locatedFailures: withLocatedFailures,
  computedFields: withComputedFields,
  emulation: withEmulation,
  generatedValues: withGeneratedValues,
  hooks: withHooks,
  importedGroups: withImportedGroups,
  overrides: withOverrides,
  referenceChecks: withReferenceChecks,
  relatedWrites: withRelatedWrites,
  replacedOperators: withReplacedOperators,
  replacedSorts: withReplacedSorts,
  search: withSearch,
  segments: withSegments,
  softDelete: withSoftDelete,
  validation: withValidation,
  versions: withVersions,
  writeReplacement: withWriteReplacement,
};
