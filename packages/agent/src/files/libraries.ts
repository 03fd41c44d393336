/* eslint-disable @typescript-eslint/no-require-imports */
import type * as chardet from 'chardet';
import type * as numfmt from 'numfmt' with { 'resolution-mode': 'require' };
import type * as saxes from 'saxes';
import type * as yauzl from 'yauzl';
import type * as yazl from 'yazl';

/** Each is loaded when a file first needs it. `import()` would fail in an application that is tested with Jest. */
export const load = {
  chardet: (): typeof chardet => require('chardet'),
  numfmt: (): typeof numfmt => require('numfmt'),
  saxes: (): typeof saxes => require('saxes'),
  yauzl: (): typeof yauzl => require('yauzl'),
  yazl: (): typeof yazl => require('yazl'),
};
