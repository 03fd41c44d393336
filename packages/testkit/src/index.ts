export { onCleanup } from './cleanup';
export { describeEngines, engines, type Engine } from './engines';
export { openDatabase, type TestDatabase } from './open-database';
export { SHOP } from './shop';
