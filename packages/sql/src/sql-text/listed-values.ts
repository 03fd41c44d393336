const CAST = /::(?:character varying|double precision|[\w."]+)(?:\(\d+\))?(?:\[\])?/;
/** MySQL escapes the quotes around a text, and MariaDB those in it. */
const TEXT = /(?:_\w+|N)?(?:\\'([^'\\]*)\\'|'((?:[^'\\]|''|\\')*)')/;
const TOKEN = new RegExp(
  `${CAST.source}|${TEXT.source}|(-?\\d+)\\b|["\`]([^"\`]+)["\`]|(\\w+|[^\\s()[\\],])`,
  'g',
);
/** `c` is the column and `v` a value. PostgreSQL rewrites IN as `= ANY (ARRAY[…])`. */
const LIST = /^(c is null or )?c (in|= any array)( v){2,}( or c is null)?$/;

/** The values of a check such as `status in ('new', 'paid')` on this column. Undefined for any other check. */
export function listedValues(check: string, column: string): string[] | undefined {
  const values: string[] = [];
  const shape = [...check.matchAll(TOKEN)].flatMap(([, escaped, text = escaped, digits, quoted, word]) => {
    if ((text ?? digits) !== undefined) {
      values.push(text?.replace(/['\\]'/g, "'") ?? digits);
      return 'v';
    }
    const name = (quoted ?? word)?.toLowerCase();
    return name === undefined ? [] : name === column.toLowerCase() ? 'c' : name.replace(/^[cv]$/, '?');
  });
  return LIST.test(shape.join(' ')) ? [...new Set(values)] : undefined;
}
