export type Row = Record<string, unknown>;

/** An empty database, and the one connection through which a test arranges and inspects it. */
export interface Scratch {
  url: string;
  /** The column definition that stands for AUTO_ID. */
  autoId: string;
  script(sql: string): Promise<unknown>;
  query(sql: string): Promise<Row[]>;
  remove(): Promise<void>;
}

/** Gives a number where no digit is lost, so that one expectation serves every engine. */
export function numberWhereExact(digits: string): number | string {
  const shortest = digits.includes('.') ? digits.replace(/\.?0*$/, '') : digits;
  const number = Number(digits);
  return String(number) === shortest && Math.abs(number) <= Number.MAX_SAFE_INTEGER ? number : digits;
}

export function withDatabase(serverUrl: string, name: string): string {
  return Object.assign(new URL(serverUrl), { pathname: `/${name}` }).href;
}
