import { createRunner, CyclicDependencyError } from '../src';
import { flush, gate } from './helpers';

const stepsOf = graph => Object.entries(graph).map(([name, dependencies]) => ({ name, dependencies }));

function startGated(graph) {
  const gates = Object.fromEntries(Object.keys(graph).map(name => [name, gate()]));
  const started = [];
  const done = createRunner(stepsOf(graph))(step => {
    started.push(step.name);
    return gates[step.name].promise;
  });
  return { gates, started, done };
}

it('starts each step as soon as its own dependencies are done', async () => {
  const { gates, started, done } = startGated({ slow: [], fast: [], next: ['fast'], last: ['slow', 'next'] });
  expect(started).toEqual(['slow', 'fast']);
  gates.fast.open();
  gates.next.open();
  await flush();
  expect(started).toEqual(['slow', 'fast', 'next']);
  gates.slow.open();
  gates.last.open();
  await done;
  expect(started).toEqual(['slow', 'fast', 'next', 'last']);
});

it('starts nothing after a failure, waits for running steps, and rejects with the first error', async () => {
  const { gates, started, done } = startGated({ a: [], b: [], c: [], afterB: ['b'] });
  const rejected = jest.fn();
  done.catch(rejected);
  gates.a.fail('first');
  gates.b.open();
  await flush();
  expect(rejected).not.toHaveBeenCalled();
  gates.c.fail('second');
  await expect(done).rejects.toBe('first');
  expect(started).toEqual(['a', 'b', 'c']);
});

it('rejects when a step throws synchronously, whatever it throws', async () => {
  const run = jest.fn(() => {
    throw undefined;
  });
  await expect(createRunner(stepsOf({ a: [], b: [] }))(run)).rejects.toBeUndefined();
  expect(run).toHaveBeenCalledTimes(1);
});

it('runs a long synchronous chain in one go, as often as asked', async () => {
  // The first step's dependency is not among the steps.
  const runner = createRunner(
    Array.from({ length: 20000 }, (_, n) => ({ name: `s${n}`, dependencies: [`s${n - 1}`] })),
  );
  let count = 0;
  const runs = [runner(() => void count++), runner(() => void count++)];
  expect(count).toBe(40000);
  await Promise.all(runs);
});

it('runs a step once when it names a dependency twice', async () => {
  const names = [];
  await createRunner(stepsOf({ b: ['a', 'a'], a: [] }))(step => void names.push(step.name));
  expect(names).toEqual(['a', 'b']);
});

it('resolves an empty plan and refuses a cyclic one', async () => {
  await expect(createRunner([])(jest.fn())).resolves.toBeUndefined();
  expect(() => createRunner(stepsOf({ a: ['b'], b: ['a'] }))).toThrow(CyclicDependencyError);
});
