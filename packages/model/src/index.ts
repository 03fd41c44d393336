export { CyclicDependencyError, ForbiddenDependencyError, NotLoadedError } from './errors';
export { nearestName } from './nearest-name';
export { createRunner } from './planner/create-runner';
export { guardPrototype } from './planner/guard-prototype';
export { loadByKey } from './planner/load-by-key';
export { planSteps, type Step } from './planner/plan-steps';
export { normalizeSelectors } from './planner/selectors';
export { sortGraph } from './planner/sort-graph';
export { toEdges, type Dependency, type Edge } from './planner/to-edges';
