import { setupError } from '../options/check-options';

export function assertText(optionPath: string, value: unknown): asserts value is string {
  if (!value) throw setupError(`${optionPath} is missing or empty. Is its environment variable set?`);
  if (typeof value !== 'string') throw setupError(`${optionPath} must be text.`);
}
