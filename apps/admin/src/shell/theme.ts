import { recall, remember } from './storage';

export const THEMES = ['System', 'Light', 'Dark'];

export function storedTheme(): string {
  return recall('theme') ?? 'System';
}

export function applyTheme(theme: string): void {
  document.documentElement.dataset.theme = theme.toLowerCase();
  remember('theme', theme === 'System' ? undefined : theme);
}
