// `npm run fault-run`: writes through two agents while injecting faults, then verifies what was stored.
import { parseArgs } from 'node:util';
import { readSnapshot } from './fault-run/read-snapshot';
import { runUnderFaults } from './fault-run/run-under-faults';
import { verify } from './fault-run/verify';
import { readApprovals, verifyApprovals } from './fault-run/verify-approvals';
import { runScript } from './run-script';
import { startPostgres } from './servers/start-postgres';

/** The run's length is capped because the whole history is verified in memory. */
const SECONDS = { min: 5, max: 600 };
const MAX_EXAMPLES = 5;

function readArguments(): { seconds: number; seed: string } {
  const { values } = parseArgs({
    options: { seconds: { type: 'string', default: '30' }, seed: { type: 'string', default: '1' } },
  });
  const seconds = Number(values.seconds);
  if (seconds >= SECONDS.min && seconds <= SECONDS.max) return { seconds, seed: values.seed };
  throw new Error(`--seconds must be a number from ${SECONDS.min} to ${SECONDS.max}.`);
}

const print = (label: string, count: number): void => console.log(`${String(count).padStart(8)}  ${label}`);

runScript(async (sandbox, interrupt) => {
  const { seconds, seed } = readArguments();
  const { url } = (await startPostgres(sandbox)).primary;
  console.log(`A fault run of ${seconds} seconds, with the seed ${seed}\n`);
  const { receipts, outcomes, faults, problems, approvals } = await runUnderFaults(url, {
    seconds,
    seed,
    interrupt,
  });
  if (interrupt.aborted) throw new Error('The run was interrupted.');
  const snapshot = await readSnapshot(url);
  const violations = verify(snapshot, receipts);
  const bonuses = await readApprovals(url);
  const approved = bonuses.filter(({ status }) => status === 'approved').length;
  if (
    [outcomes.acknowledged, approved, outcomes.refused + outcomes.inDoubt, ...Object.values(faults)].includes(
      0,
    )
  )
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
  print('proposals approved', approved);
  print('approvals whose agent was killed', approvals.interrupted.killed);
  print('approvals whose connection was cut', approvals.interrupted.cut);
  console.log();

  const findings = Object.entries({
    'signs of a half-applied write': violations.halfApplied,
    'acknowledged writes lost': violations.lost,
    'refused writes stored': violations.unexpected,
    'mismatches in the history': violations.history,
    'approved writes not applied exactly once': verifyApprovals(bonuses, approvals),
    'other problems': problems,
  });
  for (const [label, found] of findings) {
    print(label, found.length);
    for (const example of found.slice(0, MAX_EXAMPLES)) console.log(`${' '.repeat(12)}${example}`);
  }
  return findings.every(([, found]) => found.length === 0);
});
