import type { Sampler } from '../database/create-sampler';
import type { Column, Table } from '../database/table';
import { checkKeys, isPlaceholder, keysAmong, type Probe } from './check-keys';
import { type Guess, guessTarget, isSameType, type Target } from './guess-targets';
import type { TableIndex } from './table-index';

/** A column that refers to a table, or may. */
export interface Reference extends Pick<Guess, 'table' | 'column' | 'stem'> {
  readonly target: Target;
  /** Its stem is the target's name. */
  readonly isNamed: boolean;
  readonly canEnforce: boolean;
  readonly doubt?: string;
}

/** Real data has keys to records that are gone, so a name that is plain needs only most of them to match. */
const MIN_SHARE = { named: 0.51, likely: 0.9, possible: 0.9, doubtful: 0.9 };

interface Style {
  /** Keys are named as their tables are, with no `_id`. */
  readonly isBare: boolean;
  /** The application declares its foreign keys, so a column without one is less likely to be a key. */
  readonly hasConstraints: boolean;
}

function doubtOf(
  guess: Guess,
  { target }: Probe,
  share: number | undefined,
  style: Style,
): string | undefined {
  const { column, isBare } = guess;
  const strength =
    isBare && style.isBare && guess.strength === 'doubtful' && target.table !== guess.table
      ? 'likely'
      : guess.strength;
  if (strength === 'doubtful') return 'The name is only a hint.';
  if (share !== undefined)
    return share >= MIN_SHARE[strength]
      ? undefined
      : `Only ${Math.round(share * 100)}% of the sampled keys have a record.`;
  if (strength === 'named' && isSameType(column, target.key)) return undefined;
  const isUnusual = style.hasConstraints || (isBare && column.field.columnType === 'String');
  return strength === 'likely' && isSameType(column, target.key) && !isUnusual
    ? undefined
    : 'No sampled row bears the name out.';
}

function decide(
  guess: Guess,
  probes: readonly Probe[],
  shares: Map<Probe, number | undefined>,
  sample: readonly unknown[],
  style: Style,
): Reference[] {
  const { table, column, stem, strength, isBare } = guess;
  const judged = probes
    .filter(probe => (shares.get(probe) ?? 1) >= 0.2)
    // Another type, or a word that is not meant as a key, is not worth a comment unless the data speaks for it.
    .filter(probe => shares.has(probe) || isSameType(column, probe.target.key))
    .map(probe => ({ target: probe.target, doubt: doubtOf(guess, probe, shares.get(probe), style) }));
  const sure = judged.filter(({ doubt }) => !doubt);
  const [best] = [...sure, ...judged];
  if (!best || (isBare && strength === 'doubtful' && best.doubt && best.target.table !== table)) return [];
  const doubt = sure.length > 1 ? `It may as well refer to ${sure[1].target.table.name}.` : best.doubt;
  const canEnforce =
    !column.field.isReadOnly &&
    sample.every(value => !isPlaceholder(value) || value === column.field.defaultValue);
  return [{ table, column, stem, target: best.target, isNamed: strength === 'named', canEnforce, doubt }];
}

/** Guesses from its name what each of `columns` refers to, and checks that against its type and a sample of its values. */
export async function findReferences(
  index: TableIndex,
  columnsOf: (table: Table) => readonly Column[],
  declaredCount: number,
  sampler: Sampler,
): Promise<Reference[]> {
  const sampled = await Promise.all(
    index.tables.map(async table => {
      const guesses = columnsOf(table).flatMap(column => guessTarget(index, table, column) ?? []);
      const ownKeys = guesses.flatMap(({ targets }) =>
        targets.filter(target => target.table === table).map(({ key }) => key.name),
      );
      const rows = await sampler.rows(table, [
        ...new Set([...guesses.map(({ column }) => column.name), ...ownKeys]),
      ]);
      return guesses.map(guess => {
        const { name } = guess.column;
        const probes = guess.targets.map(target => {
          // A column that repeats each record's own key is no relation, but the root of a tree may refer to itself.
          const others =
            target.table === table && guess.strength === 'possible'
              ? rows.filter(row => row[name] !== row[target.key.name])
              : rows;
          return { target, values: keysAmong(others.map(row => row[name])) };
        });
        return { guess, probes, sample: rows.map(row => row[name]) };
      });
    }),
  );
  const all = sampled.flat();
  const shares = await checkKeys(
    all.flatMap(({ probes }) => probes),
    sampler,
  );
  const count = (test: (guess: Guess) => boolean): number =>
    all.filter(({ guess }) => test(guess) && isSameType(guess.column, guess.targets[0].key)).length;
  const named = count(({ strength }) => strength === 'named');
  const bare = count(({ isBare, strength }) => isBare && strength === 'doubtful');
  const style = {
    isBare: bare >= 5 && bare > named + declaredCount,
    hasConstraints: declaredCount > 4 * named,
  };
  return all.flatMap(({ guess, probes, sample }) => decide(guess, probes, shares, sample, style));
}
