import { TextDecoder } from 'node:util';
import { fileError } from '../../file-error';
import { load } from '../../libraries';
import { damagedError } from './open-archive';

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Elements are named without their namespace prefix. `path` is those that are open around this one. */
export interface XmlHandlers {
  open?(name: string, attributes: Attributes, path: readonly string[]): void;
  /** `text` is what the element holds after its last child. */
  close?(name: string, text: string, path: readonly string[]): void;
}

const MAX_DEPTH = 64;
/** The parser holds what lies between two tags. A full cell in which every character is escaped is far shorter. */
const MAX_LENGTH_BETWEEN_TAGS = 4_000_000;

export const isTrue = (attribute?: string): boolean => attribute === '1' || attribute === 'true';

function decoderFor([first, second]: Buffer): TextDecoder {
  const isBigEndian = first === 0xfe || first === 0;
  return new TextDecoder(isBigEndian ? 'utf-16be' : first === 0xff || second === 0 ? 'utf-16le' : 'utf-8', {
    fatal: true,
  });
}

function decode(decoder: TextDecoder, chunk: Buffer): string {
  try {
    return decoder.decode(chunk, { stream: true });
  } catch {
    throw damagedError('its text is not Unicode');
  }
}

/** After each chunk, yields what `take` collects from the handlers. No entities are expanded but XML's own. */
export async function* parseXml<T>(
  chunks: AsyncIterable<Buffer>,
  handlers: XmlHandlers,
  take: () => T,
): AsyncGenerator<T> {
  const parser = new (load.saxes().SaxesParser)({ position: false, xmlns: false });
  const path: string[] = [];
  let [text, sinceTag] = ['', 0];
  parser.on('error', () => {
    throw damagedError('its XML is not well-formed');
  });
  parser.on('doctype', () => {
    throw fileError('The workbook has a document type declaration, which no spreadsheet writes.');
  });
  parser.on('opentag', ({ name, attributes }) => {
    const local = name.slice(name.indexOf(':') + 1);
    handlers.open?.(local, attributes, path);
    if (path.push(local) > MAX_DEPTH) throw damagedError('its XML is nested too deeply');
    text = '';
    sinceTag = 0;
  });
  parser.on('text', more => (text += more));
  parser.on('cdata', more => (text += more));
  parser.on('closetag', () => {
    const name = path.pop() as string;
    handlers.close?.(name, text, path);
    text = '';
  });

  let decoder: TextDecoder | undefined;
  for await (const chunk of chunks) {
    if ((sinceTag += chunk.length) > MAX_LENGTH_BETWEEN_TAGS)
      throw fileError('A cell of the file, or a gap between its cells, is too long to read.');
    parser.write(decode((decoder ??= decoderFor(chunk)), chunk));
    yield take();
  }
  parser.close();
}

export async function readXml(chunks: AsyncIterable<Buffer>, handlers: XmlHandlers): Promise<void> {
  for (const steps = parseXml(chunks, handlers, () => {}); !(await steps.next()).done;);
}
