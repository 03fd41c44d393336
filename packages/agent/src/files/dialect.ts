import { parameterError, type RequestParameters } from '../http/request-parameters';

export const DELIMITERS = { comma: ',', semicolon: ';', tab: '\t', pipe: '|' } as const;
export const DECIMAL_MARKS = ['point', 'comma'] as const;
export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;

export type DecimalMark = (typeof DECIMAL_MARKS)[number];
export type DateOrder = (typeof DATE_ORDERS)[number];

export function readChoice<T extends string>(
  parameters: RequestParameters,
  name: string,
  choices: readonly T[],
): T | undefined {
  const given = parameters.text(name);
  if (given === undefined || choices.includes(given as T)) return given as T | undefined;
  throw parameterError(name, choices.join(' or '), given);
}

export function readDelimiter(parameters: RequestParameters): string | undefined {
  const name = readChoice(parameters, 'delimiter', Object.keys(DELIMITERS) as (keyof typeof DELIMITERS)[]);
  return name && DELIMITERS[name];
}
