export type Engine = 'sqlite' | 'postgres' | 'mysql';

/** The engines of this run, as Jest's global set-up chose them. */
export const engines = (process.env.COPPICE_TEST_ENGINES ?? 'sqlite').split(',') as Engine[];

/** Declares one suite for each engine of this run, or for those among `only`. */
export function describeEngines(title: string, suite: (engine: Engine) => void, only = engines): void {
  for (const engine of engines.filter(name => only.includes(name))) {
    describe(`${title} (${engine})`, () => suite(engine));
  }
}
