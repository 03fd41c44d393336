/**
 * A number inside a JSON document that JavaScript cannot hold exactly. An SQL source stores it as a number. To other code
 * it serializes as a string of its digits, which is how such a number is read.
 */
export class JsonNumber {
  constructor(readonly digits: string) {}

  /** Keeps `isRecord` from taking it for an object of the document. */
  get [Symbol.toStringTag](): string {
    return 'JsonNumber';
  }

  toJSON(): string {
    return this.digits;
  }

  toString(): string {
    return this.digits;
  }
}

/** Finds the numbers in JSON text. It matches the strings too, so that digits inside those are skipped. */
export const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.e+-]*/gi;
