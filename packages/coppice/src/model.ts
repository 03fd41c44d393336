export {
  CyclicDependencyError,
  defineModel,
  ForbiddenDependencyError,
  normalizeSelectors,
  NotLoadedError,
} from '@coppice/model';
export type { Model, ModelContext, ModelStep, Selection } from '@coppice/model';
