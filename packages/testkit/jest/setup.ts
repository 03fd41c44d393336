import { cleanUpFile, cleanUpTest, enterTest } from '../src/cleanup';

// The addon is loaded once per process, and would go on throwing the first test file's SqliteError class.
jest.requireActual('better-sqlite3/build/Release/better_sqlite3.node').isInitialized = false;

beforeEach(enterTest);
afterEach(cleanUpTest);
afterAll(cleanUpFile);
