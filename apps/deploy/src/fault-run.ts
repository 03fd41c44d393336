import { parseArgs } from 'node:util';
import { readSnapshot } from './fault-run/read-snapshot';
import { runUnderFaults } from './fault-run/run-under-faults';
import { verify } from './fault-run/verify';
import { runScript } from './run-script';
import { startPostgres } from './servers/start-postgres';

/** The whole history is verified in memory. */
const SECONDS = { least: 5, most: 600 };
const EXAMPLES = 5;

function readArguments(): { seconds: number; seed: string } {
  const { values } = parseArgs({
    options: { seconds: { type: 'string', default: '30' }, seed: { type: 'string', default: '1' } },
  });
  const seconds = Number(values.seconds);
  if (seconds >= SECONDS.least && seconds <= SECONDS.most) return { seconds, seed: values.seed };
  throw new Error(`--seconds must be a number from ${SECONDS.least} to ${SECONDS.most}.`);
}

const print = (label: string, count: number): void => console.log(`${String(count).padStart(8)}  ${label}`);

runScript(async (workshop, interrupt) => {
  const { seconds, seed } = readArguments();
  const { url } = (await startPostgres(workshop)).primary;
  console.log(`A fault run of ${seconds} seconds, with the seed ${seed}\n`);
  const { receipts, outcomes, faults, problems } = await runUnderFaults(url, { seconds, seed, interrupt });
  if (interrupt.aborted) throw new Error('The run was interrupted.');
  const snapshot = await readSnapshot(url);
  const damage = verify(snapshot, receipts);
  if ([outcomes.acknowledged, outcomes.refused + outcomes.inDoubt, ...Object.values(faults)].includes(0))
    problems.push('The run shows nothing: it lacked writes, or one kind of fault, or no fault met a write.');

  const amounts = new Map(snapshot.transfer.map(({ id, amount }) => [id, amount]));
  const stored = [...receipts].filter(([id, { inDoubt }]) => inDoubt === (amounts.get(id) ?? null));
  print('agents killed', faults.agentsKilled);
  print('connections reset at random', faults.socketsReset);
  print('connections reset just after a commit', faults.commitsCut);
  print('connections ended by the server', faults.backendsEnded);
  print('writes acknowledged', outcomes.acknowledged);
  print('writes refused', outcomes.refused);
  print(`writes in doubt, of which ${stored.length} were stored`, outcomes.inDoubt);
  print('history entries', snapshot.history.length);
  console.log();

  const findings = Object.entries({
    'signs of a half-applied write': damage.halfApplied,
    'acknowledged writes lost': damage.lost,
    'refused writes stored': damage.unasked,
    'mismatches in the history': damage.history,
    'other problems': problems,
  });
  for (const [label, found] of findings) {
    print(label, found.length);
    for (const example of found.slice(0, EXAMPLES)) console.log(`${' '.repeat(12)}${example}`);
  }
  return findings.every(([, found]) => found.length === 0);
});
