import type { AgentDisplay } from '@coppice/agent/contract';
import { useLayoutEffect } from 'react';
import { accentTokens } from '../lib/accent';

/** Applies the application's colour, and makes its logo the tab's icon. */
export function useBranding({ accentColor, logo }: AgentDisplay = {}): void {
  useLayoutEffect(() => {
    if (!accentColor) return;
    document.documentElement.dataset.accent = accentColor;
    // The content security policy forbids styles in markup, but not those set through the CSSOM.
    for (const [name, [light, dark]] of Object.entries(accentTokens(accentColor)))
      document.documentElement.style.setProperty(name, `light-dark(${light}, ${dark})`);
  }, [accentColor]);

  useLayoutEffect(() => {
    if (logo) document.querySelector('link[rel=icon]')?.setAttribute('href', logo);
  }, [logo]);
}
