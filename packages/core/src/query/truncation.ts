/** Takes the place of a value that a `Truncation` has omitted. */
export const LONG_VALUE = Symbol('long value');

/**
 * These fields are not wanted whole if they are long. A source may ignore that, and a decorator takes out the fields
 * that it needs. It is a class so that the input check can tell it from anything that an application sends.
 */
export class Truncation {
  /**
   * `cut` says what to give for a value:
   * - `prefix`: if it is long, its text up to just over `maxLength`;
   * - `omit`: `LONG_VALUE`, if it has more than `maxLength` bytes;
   * - an offset, only for a field that was omitted: the `maxLength` units of its stored text or bytes from there on, as
   *   a string or a Buffer. The units are characters or bytes, as the source likes, and only the last piece is short.
   */
  constructor(
    readonly maxLength: number,
    readonly fields: readonly string[],
    readonly cut: 'prefix' | 'omit' | { readonly offset: number } = 'prefix',
  ) {}

  withFields(fields: readonly string[]): Truncation {
    return new Truncation(this.maxLength, fields, this.cut);
  }

  except(needed: readonly string[]): Truncation {
    return this.withFields(this.fields.filter(field => !needed.includes(field)));
  }
}
