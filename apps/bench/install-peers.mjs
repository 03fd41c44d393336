import { execSync } from 'node:child_process';

/** Installs the packages in peers/. */
export function installPeers() {
  // Through a shell, because on Windows npm is a .cmd file.
  const install = 'npm install --ignore-scripts --no-package-lock --no-audit --no-fund --prefer-offline';
  execSync(install, { cwd: new URL('peers', import.meta.url), stdio: ['ignore', 2, 2] });
}
