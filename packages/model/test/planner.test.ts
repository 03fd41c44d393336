import {
  CyclicDependencyError,
  nearestName,
  normalizeSelectors,
  planSteps,
  sortGraph,
  toEdges,
} from '../src';

const plan = (requests, graph) => planSteps(toEdges(requests), name => toEdges(graph[name] ?? []));
const subfieldsOf = (name, steps) => steps.find(step => step.name === name)?.subfields;

describe('toEdges', () => {
  it('gives names, single selectors and lists one shape', () => {
    expect(toEdges(['a', { b: 'x', c: ['y', 'z'], d: [] }])).toEqual([
      { name: 'a', selectors: [true] },
      { name: 'b', selectors: ['x'] },
      { name: 'c', selectors: ['y', 'z'] },
      { name: 'd', selectors: [true] },
    ]);
  });
});

describe('sortGraph', () => {
  it('lists the reachable nodes once, dependencies first', () => {
    const graph = { top: ['left', 'right'], left: ['base'], right: ['base'], base: [], other: [] };
    expect(sortGraph(['top', 'left'], name => graph[name])).toEqual(['base', 'left', 'right', 'top']);
  });

  it('names the cycle without the path that led to it', () => {
    const graph = { entry: ['a'], a: ['b'], b: ['a'] };
    const sort = () => sortGraph(['entry'], name => graph[name]);
    expect(sort).toThrow(CyclicDependencyError);
    expect(sort).toThrow('Cyclic dependency: a -> b -> a');
    expect(sort).toThrow(expect.objectContaining({ code: 'cyclic_dependency', cycle: ['a', 'b', 'a'] }));
  });

  it('sorts a chain deeper than the call stack', () => {
    expect(sortGraph(['50000'], name => (name === '0' ? [] : [String(name - 1)]))).toHaveLength(50001);
  });
});

describe('planSteps', () => {
  it('gathers selectors in declaration order, without switches or duplicates', () => {
    const graph = {
      a: [{ check: ['mx', { deep: [1] }, false] }],
      b: ['check', { check: [{ deep: [1] }, 'risk', 'mx'] }],
    };
    expect(plan(['a', 'b'], graph)).toEqual([
      { name: 'check', subfields: ['mx', { deep: [1] }, 'risk'], dependencies: [] },
      { name: 'a', subfields: [], dependencies: ['check'] },
      { name: 'b', subfields: [], dependencies: ['check'] },
    ]);
  });

  it('keeps apart selectors that only look alike', () => {
    const selectors = [0, '0', '', { a: 1 }, { a: '1' }, new URL('a:b'), new URL('a:c')];
    expect(subfieldsOf('x', plan([{ x: selectors }], {}))).toEqual(selectors);
  });

  it.each(
    [false, null, undefined, [false, null], () => false, () => [], () => [undefined]].map(off => [off]),
  )('drops a dependency, and all that only it needs, for the selector %p', off => {
    expect(plan(['a'], { a: [{ b: off }], b: ['c'] })).toEqual([
      { name: 'a', subfields: [], dependencies: [] },
    ]);
  });

  it('calls a selector function once, with the selectors of all dependents', () => {
    const select = jest.fn(() => true);
    plan([{ shared: 'direct' }, 'a', 'b'], {
      a: [{ shared: 'x' }],
      b: [{ shared: 'y' }],
      shared: [{ base: select }],
    });
    expect(select.mock.calls).toEqual([[['direct', 'x', 'y']]]);
  });

  it('passes a request through, with or without selectors', () => {
    const graph = { a: [{ b: subfields => subfields }] };
    expect(subfieldsOf('b', plan([{ a: ['x', 'y'] }], graph))).toEqual(['x', 'y']);
    expect(subfieldsOf('b', plan(['a'], graph))).toEqual([]);
  });

  it('maps a part of the selectors to each dependency', () => {
    const part = name => subfields => normalizeSelectors(subfields)[name];
    const steps = plan([{ all: { blog: 'title' } }], {
      all: [{ blog: part('blog'), wiki: [true, part('wiki')], news: part('news') }],
    });
    expect(['blog', 'wiki', 'news'].map(name => subfieldsOf(name, steps))).toEqual([
      ['title'],
      [],
      undefined,
    ]);
  });

  it('expands only the reachable part of the graph, each node once', () => {
    const edgesOf = jest.fn(name => toEdges({ a: ['b', 'c'], b: ['c'], c: [], d: [] }[name]));
    planSteps(toEdges(['a']), edgesOf);
    expect(edgesOf.mock.calls.flat()).toEqual(['a', 'b', 'c']);
  });
});

describe('normalizeSelectors', () => {
  it('groups by name and leaves out what is switched off or has no name', () => {
    const subfields = ['a', true, null, 7, { b: 'x', off: false }, [{ b: ['y', 'x'] }], { c: { d: 'e' } }];
    expect(normalizeSelectors(subfields)).toEqual({ a: [true], b: ['x', 'y'], c: [{ d: 'e' }] });
  });

  it('takes any name as plain data', () => {
    expect(Object.keys(normalizeSelectors(['__proto__', 'constructor']))).toEqual([
      '__proto__',
      'constructor',
    ]);
  });
});

describe('nearestName', () => {
  it.each([
    ['nmae', 'name'],
    ['firstName', 'first_name'],
    ['ID', 'id'],
    ['ghost', undefined],
    ['x', undefined],
  ])('answers %s with %s', (name, nearest) => {
    expect(nearestName(name, ['id', 'name', 'last_name', 'first_name'])).toBe(nearest);
  });
});
