import { defineModel, normalizeSelectors } from '../src';
import { needs, userModel } from './helpers';

const User = userModel();
const params = { ids: [1] };
const compute = () => 0;
const key = () => 1;

describe('a builder call throws', () => {
  it.each([
    ["defineModel(): the model's name must be a non-empty string, but got undefined.", () => defineModel()],
    [
      "User: a field's name must be a non-empty string, but got an empty string.",
      () => User.computed('', needs()),
    ],
    [
      "User: a field cannot be named 'then', which JavaScript looks up on every object.",
      () => User.computed('then', needs()),
    ],
    ["User: a field cannot be named '__proto__'", () => User.delegate(['__proto__'], { to: 'raw' })],
    ['User.raw: the primary loader must be a function, but got an array.', () => User.primary('raw', [])],
    [
      'User.a: the options must be an object { dependencies, compute }, but got a function.',
      () => User.computed('a', compute),
    ],
    ['User.a: compute must be a function, but got undefined.', () => User.computed('a', {})],
    [
      'User.a: key must be a function, but got a string.',
      () => User.loader('a', { key: 'id', load: compute }),
    ],
    ['User.a: load must be a function, but got undefined.', () => User.loader('a', { key })],
    [
      "User.a: there is no option 'dependency'. Did you mean 'dependencies'?",
      () => User.computed('a', { dependency: [], compute }),
    ],
    [
      'User.a: Expected an array of field names, but got a string.',
      () => User.computed('a', { dependencies: 'id', compute }),
    ],
    [
      'User.a: Expected a field name or { name: selectors }, but got an array.',
      () => User.computed('a', needs(['id'])),
    ],
    [
      'User.a: Expected a field name or { name: selectors }, but got null.',
      () => User.computed('a', needs(null)),
    ],
    [
      'User.delegate(): the names must be an array, but got a string.',
      () => User.delegate('a', { to: 'raw' }),
    ],
    ['User.delegate(): to must be a non-empty string, but got undefined.', () => User.delegate(['a'], {})],
    [
      "there is no option 'allowNil'. Did you mean 'allowNull'?",
      () => User.delegate(['a'], { to: 'raw', allowNil: true }),
    ],
    [
      'allowNull must be a boolean, but got a string.',
      () => User.delegate(['a'], { to: 'raw', allowNull: 'no' }),
    ],
    [
      'User.include(): the argument must be a model from defineModel(), but got an object.',
      () => User.include({}),
    ],
    [
      'User.profile is already a loader, so it cannot be redefined as a computed field.',
      () => User.computed('profile', needs()),
    ],
    [
      'User.id is already a computed field, so it cannot be redefined as the primary loader.',
      () => User.include(defineModel('B').primary('id', compute)),
    ],
  ])('%s', (message, call) => {
    expect(call).toThrow(message);
  });
});

describe('verify, plan and load all refuse a graph with', () => {
  it.each([
    ['no primary loader', defineModel('Empty'), 'Empty has no primary loader. Define one with primary().'],
    [
      'two of them',
      User.primary('other', compute),
      "User must have exactly one primary loader, but has 'raw', 'other'.",
    ],
    [
      'an unknown name',
      User.computed('a', needs('nmae')),
      "User.a depends on 'nmae', which is not defined. Did you mean 'name'?",
    ],
    [
      'an unknown name that is switched off',
      User.computed('a', needs({ ghost: false })),
      "User.a depends on 'ghost'",
    ],
    [
      'a cycle',
      User.computed('a', needs('b')).computed('b', needs({ a: () => false })),
      'Cyclic dependency: a -> b -> a',
    ],
    ['a field that needs itself', User.computed('a', needs('a')), 'Cyclic dependency: a -> a'],
  ])('%s', async (_, model, message) => {
    expect(() => model.verify()).toThrow(message);
    expect(() => model.plan([])).toThrow(message);
    await expect(model.load([], params)).rejects.toThrow(message);
  });
});

describe('a load rejects with', () => {
  it.each([
    ["User has no field 'profil'. Did you mean 'profile'?", User, ['profil']],
    ["User has no field 'constructor'.", User, [{ constructor: false }]],
    ['User: Expected an array of field names, but got a string.', User, 'id'],
    [
      'User.raw must return an array of records, but returned undefined.',
      User.primary('raw', () => {}),
      ['id'],
    ],
    [
      'User.a must return a Map or a plain object from key to value, but returned an array.',
      User.loader('a', { key, load: keys => keys }),
      ['a'],
    ],
    ['but returned an instance of Set.', User.loader('a', { key, load: keys => new Set(keys) }), ['a']],
    [
      "User.bio is delegated to 'profile', which is null. Set allowNull to accept that.",
      User.delegate(['bio'], { to: 'profile' }),
      ['bio'],
    ],
    [
      "The selector function for 'id' returned a promise; it must be synchronous.",
      User.computed('a', needs({ id: async () => false })),
      ['a'],
    ],
  ])('%s', async (message, model, fields) => {
    await expect(model.load(fields, { ids: [3] })).rejects.toThrow(message);
  });
});

describe('a read', () => {
  const forbidden = message => ({ name: 'ForbiddenDependencyError', code: 'forbidden_dependency', message });
  const notLoaded = message => ({ name: 'NotLoadedError', code: 'not_loaded', message });
  const readName = user => user.name;

  it.each([
    ['computed', { compute: readName }],
    ['loader', { key: readName, load: () => ({}) }],
  ])('of an undeclared field fails in a %s field, loaded or not', async (kind, options) => {
    const model = User[kind]('a', { dependencies: ['id'], ...options });
    const error = forbidden("User.a read 'name', which is not among its dependencies.");
    await expect(model.load(['a'], params)).rejects.toMatchObject(error);
    await expect(model.load(['name', 'a'], params)).rejects.toMatchObject(error);
  });

  it('of a dependency that is switched off fails, loaded or not', async () => {
    const model = User.computed('a', {
      dependencies: [{ name: subfields => subfields.length > 0 }],
      compute: readName,
    });
    const error = notLoaded("User.a read 'name', which its selectors switched off for this load.");
    expect(await model.load([{ a: 'on' }], params)).toEqual([{ a: 'u1' }]);
    await expect(model.load(['a'], params)).rejects.toMatchObject(error);
    await expect(model.load(['name', 'a'], params)).rejects.toMatchObject(error);
  });

  it('of a result fails for a field that was not asked for, or was switched off', async () => {
    const [user] = await User.load(['profile', { raw: false }], params);
    const notAsked = forbidden('User.id was not asked for. Add it to the fields to load.');
    const switchedOff = notLoaded('User.raw was not loaded: its selectors switched it off.');
    expect(() => user.id).toThrow(expect.objectContaining(notAsked));
    expect(() => user.raw).toThrow(expect.objectContaining(switchedOff));
  });
});

it('normalizeSelectors refuses anything but an array', () => {
  expect(() => normalizeSelectors('bio')).toThrow('normalizeSelectors expects an array, but got a string.');
});
