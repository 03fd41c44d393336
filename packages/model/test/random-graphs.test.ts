import fc from 'fast-check';
import { defineModel } from '../src';

const SWAP = { x: 'y', y: 'z', z: 'x' };
const tags = fc.subarray(['x', 'y', 'z']);

/** Each form of selector as it is declared, and as the oracle reads it: the tags sent, or null for off. */
const FORMS = {
  bare: { declare: () => true, send: () => [] },
  off: { declare: () => [false, null], send: () => null },
  fixed: { declare: tag => [tag, false], send: tag => [tag] },
  conditional: {
    declare: tag => got => got.includes(tag),
    send: (tag, got) => (got.includes(tag) ? [] : null),
  },
  passed: { declare: () => got => got, send: (_, got) => got },
  mapped: {
    declare: () => got => got.map(tag => SWAP[tag]),
    send: (_, got) => (got.length > 0 ? got.map(tag => SWAP[tag]) : null),
  },
};

const edge = fc.record({
  target: fc.nat(),
  form: fc.constantFrom(...Object.keys(FORMS)),
  tag: fc.constantFrom('x', 'y', 'z'),
});
const field = fc.record({
  kind: fc.constantFrom('loader', 'computed'),
  edges: fc.array(edge, { minLength: 1, maxLength: 4 }),
  delay: fc.nat(3),
  declaredAt: fc.nat(),
  requested: fc.option(tags, { freq: 2 }),
});

/** A field depends only on those before it, so there is no cycle; `f0` is the primary loader. */
const graphs = fc.array(field, { minLength: 2, maxLength: 10, size: 'max' }).map(nodes =>
  nodes.map((node, n) => ({
    ...node,
    name: `f${n}`,
    edges: n === 0 ? [] : node.edges.map(edge => ({ ...edge, target: `f${edge.target % n}` })),
  })),
);

function hash(...parts) {
  return [...JSON.stringify(parts)].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 9973, 7);
}

// Few distinct keys, so that records share them; some are null, some missing and some fail.
const keyOf = inputs => hash(inputs) % 12 || null;
const lookUp = (name, key, subfields) =>
  key === 1 ? undefined : key === 2 ? new Error(name) : hash(name, key, subfields.toSorted());
const computeOf = (name, inputs, subfields) => hash(name, inputs, subfields.toSorted());

/** Knows nothing of order or batches: asks each question anew, by recursion, for one record at a time. */
function naive(nodes) {
  const sentBy = node => {
    const got = received(node);
    return got
      ? node.edges
          .map(edge => ({ ...edge, sent: FORMS[edge.form].send(edge.tag, got) }))
          .filter(edge => edge.sent)
      : [];
  };
  function received(node) {
    const senders = nodes.filter(other => other.edges.some(edge => edge.target === node.name));
    const lists = senders
      .flatMap(sentBy)
      .filter(edge => edge.target === node.name)
      .map(edge => edge.sent);
    if (node.requested) lists.push(node.requested);
    return lists.length > 0 || node === nodes[0] ? [...new Set(lists.flat())] : null;
  }
  function evaluate(name, id) {
    const node = nodes.find(node => node.name === name);
    if (node === nodes[0]) return computeOf(name, id, received(node));
    const inputs = [...new Set(sentBy(node).map(edge => edge.target))].map(target => [
      target,
      evaluate(target, id),
    ]);
    if (node.kind === 'computed') return computeOf(name, inputs, received(node));
    const value = keyOf(inputs) && lookUp(name, keyOf(inputs), received(node));
    if (value instanceof Error) throw value;
    return value ?? null;
  }
  return { evaluate, needed: nodes.filter(received).map(node => node.name) };
}

function build(nodes, batches) {
  async function after(ticks, value) {
    for (let tick = 0; tick < ticks * 5; tick++) await null;
    return value;
  }
  function add(model, { name, kind, edges, delay }) {
    const dependencies = edges.map(({ target, form, tag }) => ({ [target]: FORMS[form].declare(tag) }));
    const answer = value => (delay > 0 ? after(delay, value) : value);
    if (name === 'f0') {
      return model.primary(name, ({ params, subfields }) =>
        answer(params.ids.map(id => computeOf(name, id, subfields))),
      );
    }
    if (kind === 'computed') {
      const compute = (record, { subfields }) => answer(computeOf(name, Object.entries(record), subfields));
      return model.computed(name, { dependencies, compute });
    }
    function load(keys, { subfields }) {
      batches.push({ name, keys });
      return answer(new Map(keys.map(key => [key, lookUp(name, key, subfields)])));
    }
    return model.loader(name, { dependencies, key: record => keyOf(Object.entries(record)), load });
  }
  return nodes.toSorted((a, b) => a.declaredAt - b.declaredAt).reduce(add, defineModel('Random'));
}

it('gives the results of a naive record-by-record evaluation, with one batch for each needed loader', async () => {
  const seen = new Set();
  const property = fc.asyncProperty(graphs, fc.array(fc.nat(9), { maxLength: 6 }), async (nodes, ids) => {
    const requested = nodes.filter(node => node.requested);
    const fields = requested.map(node => ({ [node.name]: node.requested }));
    const { evaluate, needed } = naive(nodes);
    const expected = await Promise.allSettled(
      ids.map(async id => Object.fromEntries(requested.map(({ name }) => [name, evaluate(name, id)]))),
    );

    const batches = [];
    const model = build(nodes, batches);
    const results = await model.loadSettled(fields, { ids });

    // Which of several errors a record gets depends on timing, so the reasons are not compared.
    const outcome = ({ status, value }) => ({ status, value });
    expect(results.map(outcome)).toEqual(expected.map(outcome));
    expect(
      model
        .plan(fields)
        .map(step => step.name)
        .sort(),
    ).toEqual(needed.toSorted());
    expect(needed).toEqual(expect.arrayContaining(batches.map(batch => batch.name)));
    for (const list of [batches.map(batch => batch.name), ...batches.map(batch => batch.keys)]) {
      expect(list).toEqual([...new Set(list)]);
    }

    const loading = model.load(fields, { ids });
    if (expected.some(({ status }) => status === 'rejected')) await expect(loading).rejects.toThrow(/^f\d$/);
    else expect(await loading).toEqual(expected.map(({ value }) => value));
    for (const { status } of results) seen.add(status);
  });
  await fc.assert(property, { seed: 20240607, numRuns: 400 });
  expect(seen).toEqual(new Set(['fulfilled', 'rejected']));
});
